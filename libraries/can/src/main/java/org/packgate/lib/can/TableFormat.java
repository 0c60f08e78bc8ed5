package org.packgate.lib.can;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Logs with a header row: SavvyCAN's and GVRET's, in microseconds with a column for each byte, and
 * the tab-separated kind that Leaf owners share, in milliseconds with one column of data.
 */
final class TableFormat implements LogFormat {
  private List<String> header = List.of();
  private String separator = ",";

  @Override
  public boolean parse(String line, Frame frame) {
    if (isHeader(line)
        || header.isEmpty()
        || line.chars().allMatch(letter -> ",;\t\" ".indexOf(letter) >= 0)) {
      return false;
    }
    List<String> row = split(line, separator);
    boolean savvy = header.contains("d1");
    String time = field(row, savvy ? "timestamp" : "time");
    // SavvyCAN can also write seconds, and then has a decimal point.
    int digits = !savvy ? 3 : time.matches("-?\\d*[.,]\\d*") ? 6 : 0;
    frame.seen(field(row, savvy ? "bus" : "ch"), Words.micros(time, digits));
    frame.begin(
        Words.id(
            field(row, savvy ? "id" : "canid"),
            16,
            field(row, "extended").equalsIgnoreCase("true")));
    long length = Words.whole(field(row, "len"), 10, Frame.MOST_BYTES);
    if (savvy) {
      int column = -1;
      for (int i = 1; i <= length; i++) {
        // A CAN FD frame runs on past the header's last byte.
        int named = header.indexOf("d" + i);
        column = named < 0 ? column + 1 : named;
        if (column >= row.size()) {
          throw new BadLineException("the line ends too soon");
        }
        frame.add((int) Words.whole(row.get(column), 16, 0xFF));
      }
    } else {
      new Words(field(row, "data")).hexBytes(length, frame);
    }
    return true;
  }

  private boolean isHeader(String line) {
    // A row starts with its time, and so does candump's line, in brackets.
    if (Character.isDigit(line.charAt(0)) || line.charAt(0) == '(') {
      return false;
    }
    for (String candidate : List.of(",", ";", "\t")) {
      List<String> names =
          split(line.toLowerCase(Locale.ROOT).replaceAll("[ _\\u00A0]", ""), candidate);
      if (names.containsAll(List.of("timestamp", "id", "len", "d1"))
          || names.containsAll(List.of("time", "canid", "len", "data"))) {
        header = names;
        separator = candidate;
        return true;
      }
    }
    return false;
  }

  private String field(List<String> row, String name) {
    int column = header.indexOf(name);
    return column >= 0 && column < row.size() ? row.get(column) : "";
  }

  private static List<String> split(String line, String separator) {
    return Arrays.stream(line.split(separator, -1))
        .map(field -> field.replace("\"", "").replace('\u00A0', ' ').strip())
        .toList();
  }
}
