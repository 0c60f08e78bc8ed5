package org.packgate.uplink.gprs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.live.port.Line;

/** Commands and their replies. A reply is known by its form, so other lines may come within it. */
final class Dialogue {
  /** The most that the module takes or gives at once. */
  static final int CHUNK_BYTES = 1460;

  private static final Pattern OK = Pattern.compile("OK");
  private static final Pattern ERROR = Pattern.compile("ERROR|\\+CME ERROR: ?(.*)");
  final News news;
  final Limits limits;
  private final Line port;
  private final LineReader reader;
  private final BooleanSupplier abandoned;
  private boolean maySleep = true;
  private long wroteAt;
  private String command = "";

  Dialogue(Line port, Limits limits, News news, BooleanSupplier abandoned) {
    this.port = port;
    this.limits = limits;
    this.news = news;
    this.abandoned = abandoned;
    reader = new LineReader(port);
    wroteAt = Limits.now() - limits.doze();
  }

  void maySleep(boolean allowed) {
    maySleep = allowed;
  }

  void order(String text) throws IOException {
    order(text, limits.reply());
  }

  void order(String text, long millis) throws IOException {
    send(text);
    expect(OK, millis);
  }

  /** For a feature that some firmware lacks. */
  void suggest(String text) throws IOException {
    try {
      order(text);
    } catch (Trouble.Refused ignored) {
      // The link works without it.
    }
  }

  /** For a reply of one line of this form, and then OK. */
  Matcher ask(String text, Pattern form) throws IOException {
    send(text);
    Matcher reply = expect(form, limits.reply());
    expectOk();
    return reply;
  }

  void send(String text) throws IOException {
    if (maySleep && Limits.now() - wroteAt >= limits.doze()) {
      write(new byte[] {'\r'});
      listen(limits.wake(), () -> false);
    }
    // What follows the name may be secret, and is kept out of every message.
    command = text.split("=", 2)[0];
    write((text + "\r").getBytes(US_ASCII));
  }

  void write(byte[] bytes) throws IOException {
    port.write(bytes);
    wroteAt = Limits.now();
  }

  /**
   * Feeds a module that still waits for the rest of a send. It may pass these bytes on, so they are
   * ones that neither UTF-8 nor an MQTT header allows.
   */
  void flood() throws IOException {
    byte[] filler = new byte[CHUNK_BYTES + 1];
    Arrays.fill(filler, (byte) 0xFF);
    filler[CHUNK_BYTES] = '\r';
    write(filler);
  }

  void expectOk() throws IOException {
    expect(OK, limits.reply());
  }

  Matcher expect(Pattern form, long millis) throws IOException {
    return expectUnless(form, millis, () -> false);
  }

  /** Once there is doubt that the reply will come, it gets only a little longer. */
  Matcher expectUnless(Pattern form, long millis, BooleanSupplier doubt) throws IOException {
    long deadline = Limits.now() + millis;
    boolean suspected = news.suspect;
    while (Limits.now() < deadline) {
      String line = next();
      if (line != null) {
        Matcher error = ERROR.matcher(line);
        if (error.matches()) {
          throw new Trouble.Refused(
              command, Objects.requireNonNullElse(error.group(1), "no reason given"));
        }
        Matcher reply = form.matcher(line);
        if (reply.matches()) {
          return reply;
        }
      }
      if (doubt.getAsBoolean()) {
        deadline = Math.min(deadline, Limits.now() + limits.retry());
      } else if (news.suspect && !suspected) {
        deadline = Math.min(deadline, Limits.now() + 2 * limits.reply());
      }
    }
    throw new Trouble.Unanswered(command);
  }

  /** Counted bytes and the line end after them, which is out of place if any were lost. */
  byte[] bytes(int count) throws IOException {
    byte[] bytes = new byte[count + 2];
    if (!reader.read(bytes, Limits.now() + limits.reply())
        || bytes[count] != '\r'
        || bytes[count + 1] != '\n') {
      throw new Trouble(
          Trouble.Reach.MODULE, "bytes from the modem were lost; check the wiring, or lower baud");
    }
    return Arrays.copyOf(bytes, count);
  }

  /** Takes in news until the condition holds or the time is up, and returns the condition. */
  boolean listen(long millis, BooleanSupplier until) throws IOException {
    long deadline = Limits.now() + millis;
    while (!until.getAsBoolean() && Limits.now() < deadline) {
      next();
    }
    return until.getAsBoolean();
  }

  private @Nullable String next() throws IOException {
    if (abandoned.getAsBoolean()) {
      throw new InterruptedIOException("the modem's driver has stopped");
    }
    String line = reader.poll();
    return line == null || news.take(line) ? null : line;
  }
}
