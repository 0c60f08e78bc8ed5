package org.packgate.cli.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows in aligned columns, for a terminal. */
public final class TextTable {
  private TextTable() {}

  /**
   * The first {@code wordColumns} columns go to the left, and the figures after them to the right.
   */
  public static String of(List<List<String>> rows, int wordColumns) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        column -> {
                          String padding = " ".repeat(widths[column] - row.get(column).length());
                          return column < wordColumns
                              ? row.get(column) + padding
                              : padding + row.get(column);
                        })
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .collect(Collectors.joining("\n"));
  }
}
