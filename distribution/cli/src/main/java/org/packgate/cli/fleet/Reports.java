package org.packgate.cli.fleet;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.packgate.lib.mqtt.Inbox;
import org.packgate.lib.telemetry.Topics;

/** Turns messages into reports. Those that cannot be read are counted and skipped. */
public final class Reports implements Inbox {
  private static final int MOST_TOLD = 10;

  public interface Reader {
    /** Returns whether to acknowledge the message. */
    boolean read(String id, Kind kind, List<Report> reports, boolean retained);
  }

  private final BiPredicate<String, Kind> wanted;
  private final Reader reader;
  private final Consumer<String> notices;
  private final AtomicLong skipped = new AtomicLong();

  public Reports(BiPredicate<String, Kind> wanted, Reader reader, Consumer<String> notices) {
    this.wanted = wanted;
    this.reader = reader;
    this.notices = notices;
  }

  @Override
  public boolean accept(String topic, byte[] payload, boolean retained) {
    Optional<Topics.Parts> parts = Topics.parse(topic);
    Optional<Kind> kind = parts.flatMap(each -> Kind.of(each.name()));
    if (parts.isEmpty() || kind.isEmpty()) {
      skipped(topic, "is on no vehicle's topic");
      return true;
    }
    String id = parts.get().id();
    if (!wanted.test(id, kind.get())) {
      return true;
    }
    if (id.length() > 2 * VehicleOptions.MOST_CHARACTERS) {
      skipped(topic, "has too long an id");
      return true;
    }
    List<Report> reports;
    try {
      reports = Report.decode(id, kind.get(), payload);
    } catch (IOException | RuntimeException e) {
      // Whatever the fault, the broker would send the same message again for ever.
      skipped(topic, "is malformed: " + e.getMessage());
      return true;
    }
    return reader.read(id, kind.get(), reports, retained);
  }

  @Override
  public void skipped(String topic, String reason) {
    long count = skipped.incrementAndGet();
    if (count <= MOST_TOLD || Long.bitCount(count) == 1) {
      notices.accept(
          "skipped a message on "
              + Printable.brief(topic, 100)
              + ", which "
              + Printable.brief(reason, 200)
              + (count < MOST_TOLD ? "" : " (" + count + " so far; not all are told)"));
    }
  }

  public long skippedMessages() {
    return skipped.get();
  }
}
