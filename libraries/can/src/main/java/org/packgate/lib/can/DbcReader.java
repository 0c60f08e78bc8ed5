package org.packgate.lib.can;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what decoding needs from a DBC file, and passes over the rest. */
final class DbcReader {
  private static final int MOST_DEFINITIONS = 100_000;
  private static final int MOST_WARNINGS = 50;
  private static final int LONGEST_LINE = 500_000;
  private static final int LONGEST_NAME = 200;
  private static final long LAST_ID = 0xFFFF_FFFFL;
  private static final Pattern UNAVAILABLE =
      Pattern.compile(
          "(?i)(?:^|[^a-z])(?:sna|invalid|error|fault|init|not.?available|unavailable|fehler|ung.{1,2}ltig)(?:$|[^a-z])");

  private final String source;
  private final Consumer<String> warnings;
  private final List<MessageDraft> drafts = new ArrayList<>();
  private final Map<Long, MessageDraft> byId = new HashMap<>();
  private @Nullable MessageDraft current;
  private int line;
  private int definitions;
  private int warned;

  DbcReader(String source, Consumer<String> warnings) {
    this.source = source;
    this.warnings = warnings;
  }

  Dbc read(String text) throws IOException {
    DbcStatements statements = new DbcStatements(text);
    for (String statement = statements.next(); statement != null; statement = statements.next()) {
      line = statements.lineNumber();
      try {
        accept(statement);
      } catch (BadLineException e) {
        warn(e.getMessage() + "; the line is left out");
      }
      if (definitions > MOST_DEFINITIONS) {
        throw new IOException(
            source
                + ":"
                + line
                + ": is over the limit of "
                + MOST_DEFINITIONS
                + " messages and signals");
      }
    }
    if (drafts.isEmpty()) {
      throw new IOException(source + ": is not a DBC file, or has no message (no BO_ line)");
    }
    List<Message> messages = new ArrayList<>();
    for (MessageDraft draft : drafts) {
      line = draft.line;
      messages.add(draft.finish(this::warn));
    }
    return new Dbc(List.copyOf(messages));
  }

  private void accept(String statement) {
    if (statement.length() > LONGEST_LINE) {
      throw new BadLineException("it has over " + LONGEST_LINE + " characters");
    }
    Words words = new Words(statement, ":|@(),[];");
    if (words.left() < 2) {
      return;
    }
    switch (words.take()) {
      case "BO_" -> message(words);
      case "SG_" -> signal(words, statement);
      case "SIG_VALTYPE_" -> floatType(words);
      case "SG_MUL_VAL_" -> multiplexing(words);
      case "VAL_" -> descriptions(words);
      case "BA_" -> attribute(words);
      default -> {}
    }
  }

  private void message(Words words) {
    current = null;
    definitions++;
    long written = words.whole(LAST_ID);
    String name = name(words);
    int bytes = (int) words.whole(0xFFFF);
    int id = (int) written;
    if (id > Frame.LAST_STANDARD_ID) {
      id |= Frame.EXTENDED;
      if (written <= Frame.LAST_EXTENDED_ID) {
        warn(
            name
                + " has an identifier over 11 bits without the extended flag; it is read as extended");
      }
    }
    current = new MessageDraft(line, id, name, bytes);
    drafts.add(current);
    if (byId.put(written, current) != null) {
      warn(name + " has the identifier of an earlier message; both are decoded");
    }
  }

  private void signal(Words words, String statement) {
    definitions++;
    if (current == null) {
      throw new BadLineException("the signal follows no message");
    }
    String name = name(words);
    String mark = Words.isDecimal(words.peek()) ? "" : words.take();
    if (mark.equals("m")) {
      warn(name + " is marked \"m\" without a number; it is read as the multiplexer");
      mark = "M";
    }
    int start = (int) words.whole(0xFFFF);
    int length = (int) words.whole(0xFFFF);
    String form = words.take();
    form += form.length() == 1 ? words.take() : "";
    if (!form.matches("[01][+-]")) {
      throw BadLineException.notA("a byte order and sign, such as 1+", form);
    }
    if (length < 1) {
      throw new BadLineException(name + " has no bits");
    }
    if (length > Long.SIZE) {
      warn(name + " has " + length + " bits; only 64 are read");
    }
    Bits bits = new Bits(start, Math.min(length, Long.SIZE), form.startsWith("1"));
    double factor = words.decimal();
    double offset = words.decimal();
    int quote = statement.indexOf('"');
    Words unit = new Words(quote < 0 ? "" : statement.substring(quote));
    if (statement
            .chars()
            .limit(Math.max(0, statement.indexOf(')')))
            .filter(letter -> letter == ',')
            .count()
        > 1) {
      throw new BadLineException(name + " has a decimal comma in its factor or offset");
    }
    current.add(
        new Signal(
            name,
            bits,
            form.endsWith("-") ? Signal.Type.SIGNED : Signal.Type.UNSIGNED,
            new Signal.Scaling(factor, offset, unit.peek())),
        mark);
    if (!current.holds(bits)) {
      warn(
          name + " reaches past its message's length; it is read from frames that are long enough");
    }
  }

  private static String name(Words words) {
    String name = words.take();
    if (name.length() > LONGEST_NAME) {
      throw BadLineException.notA("a name of up to " + LONGEST_NAME + " letters", name);
    }
    return name;
  }

  private void floatType(Words words) {
    Signal signal = owner(words).signal(words.take());
    if (words.whole(3) == 0) {
      return;
    }
    switch (signal.bits().length()) {
      case Float.SIZE -> signal.retype(Signal.Type.FLOAT);
      case Double.SIZE -> signal.retype(Signal.Type.DOUBLE);
      default -> throw new BadLineException(signal.name() + " needs 32 or 64 bits to be a float");
    }
  }

  private void multiplexing(Words words) {
    MessageDraft owner = owner(words);
    Signal signal = owner.signal(words.take());
    Signal selector = owner.signal(words.take());
    List<Signal.Range> ranges = new ArrayList<>();
    do {
      String[] ends = words.take().split("-", 2);
      ranges.add(
          new Signal.Range(
              Words.whole(ends[0], 10, Long.MAX_VALUE),
              Words.whole(ends[ends.length - 1], 10, Long.MAX_VALUE)));
    } while (words.left() > 0);
    owner.multiplex(signal, selector, ranges);
  }

  private void descriptions(Words words) {
    try {
      Signal signal = owner(words).signal(words.take());
      Set<Long> raws = new HashSet<>();
      while (words.left() >= 2) {
        long raw = (long) words.decimal() & (-1L >>> (Long.SIZE - signal.bits().length()));
        if (UNAVAILABLE.matcher(words.take()).find()) {
          raws.add(raw);
        }
      }
      signal.markUnavailable(raws);
    } catch (BadLineException expected) {
      // Files keep descriptions of variables and of deleted signals, which change no value.
    }
  }

  private void attribute(Words words) {
    if (words.take().equals("GenMsgCycleTime") && words.take().equals("BO_")) {
      MessageDraft owner = byId.get(words.whole(LAST_ID));
      double millis = words.decimal();
      if (owner != null && millis > 0) {
        owner.periodSeconds = millis / 1000;
      }
    }
  }

  private MessageDraft owner(Words words) {
    long id = words.whole(LAST_ID);
    MessageDraft owner = byId.get(id);
    if (owner == null) {
      throw new BadLineException("there is no message " + id);
    }
    return owner;
  }

  private void warn(String problem) {
    if (++warned <= MOST_WARNINGS) {
      warnings.accept(
          source
              + ":"
              + line
              + ": "
              + problem
              + (warned == MOST_WARNINGS ? " (further warnings are not shown)" : ""));
    }
  }
}
