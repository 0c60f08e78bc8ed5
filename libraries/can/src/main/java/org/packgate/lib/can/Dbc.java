package org.packgate.lib.can;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.packgate.lib.text.Spelling;
import org.packgate.lib.text.TextFiles;

/** The messages of one or more DBC files. */
public record Dbc(List<Message> messages) {
  public static final int LIMIT_BYTES = 16 << 20;
  private static final int MOST_LISTED = 12;

  /** A signal and the message that it is in. */
  public record Entry(Message message, Signal signal) {
    public String fullName() {
      return message.name() + "." + signal.name();
    }
  }

  /** Reads a file. A line that is slightly illegal, or has to be left out, gives a warning. */
  public static Dbc read(Path file, Consumer<String> warnings) throws IOException {
    return parse(file.toString(), TextFiles.read(file, LIMIT_BYTES), warnings);
  }

  public static Dbc parse(String source, String text, Consumer<String> warnings)
      throws IOException {
    return new DbcReader(source, warnings).read(text);
  }

  public List<Entry> entries() {
    return messages.stream()
        .flatMap(message -> message.signals().stream().map(signal -> new Entry(message, signal)))
        .toList();
  }

  /**
   * The signals that a user means by {@code Signal}, {@code Message.Signal} or {@code
   * 0x1DB.Signal}. A {@code *} stands for any text, and letter case counts only where it tells two
   * apart.
   *
   * @throws IllegalArgumentException if there is none, with the nearest name
   */
  public List<Entry> find(String name) {
    int dot = name.indexOf('.');
    String owner = dot < 0 ? "*" : name.substring(0, dot);
    String wanted = name.substring(dot + 1);
    List<Entry> all = entries();
    List<Entry> found =
        all.stream()
            .filter(
                entry -> matches(wanted, entry.signal().name()) && isCalled(entry.message(), owner))
            .toList();
    if (found.isEmpty()) {
      List<String> known =
          all.stream()
              .map(entry -> dot < 0 ? entry.signal().name() : entry.fullName())
              .distinct()
              .toList();
      boolean helps =
          !known.isEmpty()
              && (known.size() <= MOST_LISTED || Spelling.closest(name, known).isPresent());
      throw new IllegalArgumentException(
          "there is no signal \""
              + name
              + "\"; "
              + (helps ? Spelling.hint(name, known) : "\"packgate dbc FILE\" lists them"));
    }
    List<Entry> exact =
        found.stream().filter(entry -> entry.signal().name().equals(wanted)).toList();
    return exact.isEmpty() ? found : exact;
  }

  private static boolean isCalled(Message message, String owner) {
    return matches(owner, message.name())
        || owner
            .replaceFirst("^0[xX]0*", "0x")
            .equalsIgnoreCase(message.hexId().replaceFirst("^0x0*", "0x"));
  }

  private static boolean matches(String pattern, String name) {
    String[] parts = pattern.toLowerCase(Locale.ROOT).split("\\*", -1);
    String text = name.toLowerCase(Locale.ROOT);
    if (parts.length == 1 || !text.startsWith(parts[0])) {
      return text.equals(parts[0]);
    }
    int from = parts[0].length();
    for (int i = 1; i < parts.length - 1; i++) {
      int at = text.indexOf(parts[i], from);
      if (at < 0) {
        return false;
      }
      from = at + parts[i].length();
    }
    return text.substring(from).endsWith(parts[parts.length - 1]);
  }
}
