package org.packgate.lib.logs;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Streams a table as people save it: plain or gzipped, in any usual encoding, with commas,
 * semicolons or tabs, title rows, a units row, blank rows and quotes. It knows no column by name.
 */
public final class TableReader implements Closeable {
  private static final int TITLE_LINE_LIMIT = 1000;
  private static final int PREVIEWED_ROWS = 100;
  private static final int KEPT_FIELDS = 20_000;
  private static final Pattern UNIT = Pattern.compile("[\\[(].{0,20}[\\])]|[\\p{L}°%/:. -]{0,12}");
  private static final int REPORTED_ROWS = 20;
  private static final int QUOTED_CHARS = 40;
  private static final byte[] SEPARATORS = {',', ';', '\t'};
  private static final String DAMAGE = "the gzip data is cut short or damaged";

  private final Path file;
  private final Consumer<String> warnings;
  private final TableBytes bytes;
  private final Rows rows;
  private final Numbers numbers = new Numbers();
  private byte separator = ',';
  private List<String> header = List.of();
  private List<String> units = List.of();
  private final List<List<String>> head = new ArrayList<>();
  private long headerLine;
  private long unitsLine;
  private long badRows;
  private boolean ended;

  private TableReader(Path file, Consumer<String> warnings) throws IOException {
    this.file = file;
    this.warnings = warnings;
    bytes = new TableBytes(file);
    rows = new Rows(file, bytes);
  }

  /** Opens a file and stands on the first row that the rule takes as its header. */
  public static TableReader open(Path file, HeaderRule rule, Consumer<String> warnings)
      throws IOException {
    TableReader table = new TableReader(file, warnings);
    try {
      table.findHeader(rule);
      table.readHead();
      return table;
    } catch (IOException | RuntimeException e) {
      table.close();
      throw e;
    }
  }

  private void findHeader(HeaderRule rule) throws IOException {
    String nearest = file + ": is empty";
    int mostMatches = -1;
    while (rows.line() < TITLE_LINE_LIMIT && rows.next(separator)) {
      for (byte candidate : SEPARATORS) {
        rows.split(candidate);
        List<String> names = texts();
        if (names.isEmpty()) {
          continue;
        }
        Optional<String> objection = rule.objection(names);
        if (objection.isEmpty()) {
          separator = candidate;
          header = names;
          return;
        }
        int matches = rule.matches(names);
        if (matches > mostMatches) {
          mostMatches = matches;
          nearest =
              (matches > 0
                      ? place()
                      : file + ": no header in the first " + TITLE_LINE_LIMIT + " lines: ")
                  + objection.get();
        }
      }
    }
    throw new IOException(bytes.isDamaged() && mostMatches <= 0 ? file + ": " + DAMAGE : nearest);
  }

  private void readHead() throws IOException {
    headerLine = rows.line();
    rows.preview(
        separator,
        PREVIEWED_ROWS,
        () -> {
          List<String> row = texts();
          if (row.isEmpty() || rows.isComment()) {
            return;
          }
          if (head.isEmpty() && unitsLine == 0 && isUnitsRow(row)) {
            units = row;
            unitsLine = rows.line();
          } else {
            row.forEach(numbers::learn);
            if (head.size() * Math.max(header.size(), row.size()) < KEPT_FIELDS) {
              head.add(row);
            }
          }
        });
  }

  private static boolean isUnitsRow(List<String> row) {
    return row.stream().allMatch(field -> UNIT.matcher(field).matches())
        && row.stream()
            .anyMatch(field -> Role.MAPPED.stream().anyMatch(role -> role.unit(field).isPresent()));
  }

  /** The first rows, for settling the table's form. */
  List<List<String>> head() {
    return head;
  }

  long headerLine() {
    return headerLine;
  }

  /** The names, each followed by its field of the units row if there is one. */
  List<String> namesWithUnits() {
    return IntStream.range(0, header.size())
        .mapToObj(
            i ->
                i < units.size() && !Role.key(units.get(i)).isEmpty()
                    ? header.get(i) + " " + units.get(i)
                    : header.get(i))
        .toList();
  }

  void useDecimalComma(boolean comma) {
    numbers.useDecimalComma(comma);
  }

  /** Reads a field of the head as {@link #number(int)} would. */
  double number(String field) {
    byte[] text = field.getBytes(StandardCharsets.UTF_8);
    return text.length == 0 ? Double.NaN : numbers.parse(text, 0, text.length);
  }

  private List<String> texts() {
    return IntStream.range(0, rows.width()).mapToObj(rows::text).toList();
  }

  /** The columns' names, as the file spells them. */
  public List<String> header() {
    return header;
  }

  /** Moves to the next row that is neither blank nor a {@code #} comment; false at the end. */
  public boolean next() throws IOException {
    if (ended) {
      return false;
    }
    while (rows.next(separator)) {
      if (rows.width() > 0 && !rows.isComment() && rows.line() != unitsLine) {
        return true;
      }
    }
    ended = true;
    if (bytes.isDamaged()) {
      warn(DAMAGE + "; this is the last row that could be read");
    }
    if (badRows > REPORTED_ROWS) {
      warnings.accept(
          file + ": " + badRows + " bad rows in all; the first " + REPORTED_ROWS + " are shown");
    }
    return false;
  }

  /** The row's number of fields, without empty ones at its end. */
  public int width() {
    return rows.width();
  }

  /** The field's finite number, or NaN. */
  public double number(int column) {
    return rows.number(column, numbers);
  }

  /** The field without its quotes and padding; empty past the row's end. */
  public String text(int column) {
    return rows.text(column);
  }

  public boolean isEmpty(int column) {
    return rows.isEmpty(column);
  }

  /** Says why {@link #number} gave NaN, in words that are safe to print. */
  public String whyNoNumber(int column) {
    String name = printable(header.get(column));
    return isEmpty(column)
        ? name + " is empty"
        : name + " = \"" + printable(text(column)) + "\" is not a number";
  }

  static String printable(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .limit(QUOTED_CHARS)
        .forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '?' : c));
    return text.length() > QUOTED_CHARS ? shown + "..." : shown.toString();
  }

  /** The line that the row begins on, from 1. */
  public long line() {
    return rows.line();
  }

  /** Counts the row as bad, and reports the first few as {@code file:line: cause}. */
  public void reportBadRow(String cause) {
    if (++badRows <= REPORTED_ROWS) {
      warn(cause);
    }
  }

  /** Reports something about this row without counting it as bad. */
  public void warn(String message) {
    warnings.accept(place() + message);
  }

  private String place() {
    return file + ":" + rows.line() + ": ";
  }

  public long badRows() {
    return badRows;
  }

  /** The share of the file that has been read, from 0 to 1. */
  public double progress() {
    return rows.progress();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
