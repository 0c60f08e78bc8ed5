package org.packgate.cli.release;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.packgate.lib.release.Names;
import org.packgate.lib.text.TextFiles;

/**
 * A list of vehicles: one to a line, or a table with a column headed {@code id} or {@code vehicle}.
 */
public final class IdFile {
  private static final int MOST_BYTES = 8 << 20;
  private static final Pattern HEADING = Pattern.compile("(?i)(vehicle|pack)?[ _-]?ids?|vehicles?");
  private static final Pattern CELL =
      Pattern.compile("\\G(?: *+\"((?:[^\"]++|\"\")*+)\" *+|([^,;\\t]*+))([,;\\t]|$)");
  private static final Pattern PADDING =
      Pattern.compile("^[\\h\\u200b\\ufeff]++|(?<![\\h\\u200b])[\\h\\u200b]++$");
  private static final Pattern NO_DATA =
      Pattern.compile("(?is)\\h*+(#|```).*|sep=.|\"?totals?\"?[,;\\t].*");
  private static final int LONGEST_LINE = 2000;

  private IdFile() {}

  /** In the file's order, each once. */
  public static Set<String> read(Path file, Predicate<String> isId) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    int heading = -1;
    int column = 0;
    for (String line : TextFiles.read(file, MOST_BYTES).lines().toList()) {
      if (line.length() > LONGEST_LINE) {
        throw new IOException(
            file + ":" + (rows.size() + 1) + ": the line has over " + LONGEST_LINE + " characters");
      }
      List<String> cells = NO_DATA.matcher(line).matches() ? List.of() : cells(line);
      for (int i = 0; i < cells.size() && heading < 0; i++) {
        if (HEADING.matcher(cells.get(i)).matches()) {
          heading = rows.size();
          column = i;
        }
      }
      rows.add(cells);
    }
    Set<String> ids = new LinkedHashSet<>();
    for (int row = heading + 1; row < rows.size(); row++) {
      List<String> cells = rows.get(row);
      List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
      String where = file + ":" + (row + 1) + ": ";
      if (filled.isEmpty()) {
        continue;
      }
      if (heading < 0 && filled.size() > 1) {
        throw new IOException(
            where
                + "has several values; put one id on each line, or head their column with \"id\"");
      }
      String id = heading < 0 ? filled.get(0) : column < cells.size() ? cells.get(column) : "";
      if (id.startsWith("\"")) {
        throw new IOException(where + "a quote is not closed on its line");
      }
      if (!isId.test(id)) {
        throw new IOException(
            where
                + Names.quote(id)
                + " is not an id: 1 to 64 printable characters without /, + or #");
      }
      if (!HEADING.matcher(id).matches()) {
        ids.add(id);
      }
    }
    if (ids.isEmpty()) {
      throw new IOException(file + ": names no vehicle");
    }
    return ids;
  }

  private static List<String> cells(String line) {
    List<String> cells = new ArrayList<>();
    for (Matcher cell = CELL.matcher(line); cell.find(); ) {
      String text = cell.group(1) == null ? cell.group(2) : cell.group(1).replace("\"\"", "\"");
      cells.add(PADDING.matcher(text).replaceAll(""));
    }
    return cells;
  }
}
