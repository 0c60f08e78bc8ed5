package org.packgate.uplink.mqtt.outbox;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.packgate.lib.durable.DurableFiles;

/**
 * Numbered records on disk, until the broker has them. A record gets its number by reaching the
 * disk and cannot be read before, so no number is ever given twice or left out.
 */
public final class Outbox {
  /** The most records in one append or read. */
  public static final int BATCH_RECORDS = 500;

  /** The most bytes of records in one append, so that a segment stays within its limit. */
  public static final int BATCH_BYTES = 128 << 10;

  /** The longest record. */
  public static final int RECORD_BYTES = 16 << 10;

  private static final long CURSOR_EVERY_NANOS = TimeUnit.SECONDS.toNanos(60);

  private static final System.Logger LOG = System.getLogger(Outbox.class.getName());

  /** Records with consecutive numbers. */
  public record Run(long firstSeq, List<byte[]> records) {
    public long nextSeq() {
      return firstSeq + records.size();
    }
  }

  /** Records over the outbox's whole life. */
  public record Counts(long acknowledged, long waiting, long dropped) {
    /** The number that the next record will get. */
    public long nextSeq() {
      return acknowledged + waiting + dropped + 1;
    }
  }

  /** Where the last read ended, so that the next need not begin at the segment's start. */
  private record Bookmark(long segment, long seq, int offset) {}

  private final Path folder;
  private final long capBytes;
  private final TreeMap<Long, Segment> segments = new TreeMap<>();
  private boolean open;
  private long nextSeq = 1;
  private Cursor cursor = new Cursor(0, 0);
  private Cursor written = cursor;
  private long cursorDueNanos = System.nanoTime();
  private Bookmark bookmark = new Bookmark(0, 0, 0);
  private volatile Counts counts = new Counts(0, 0, 0);

  public Outbox(Path folder, long capBytes) {
    this.folder = folder;
    this.capBytes = capBytes;
  }

  /**
   * Takes up what is on the disk, and returns the newest record there. It needs to write nothing.
   */
  public synchronized Optional<byte[]> open() throws IOException {
    DurableFiles.createFolder(folder);
    segments.clear();
    Segment.list(folder).forEach(segment -> segments.put(segment.firstSeq(), segment));
    cursor =
        Cursor.read(cursorFile())
            .orElse(new Cursor(segments.isEmpty() ? 0 : segments.firstKey() - 1, 0));
    written = cursor;
    nextSeq = Math.max(cursor.settled() + 1, segments.isEmpty() ? 1 : segments.lastKey());
    Optional<byte[]> newest = Optional.empty();
    for (Segment segment : segments.descendingMap().values()) {
      Frame last = segment.recover();
      if (last != null) {
        nextSeq = Math.max(nextSeq, last.nextSeq());
        newest = last.records().stream().reduce((earlier, later) -> later);
        break;
      }
    }
    open = true;
    count();
    return newest;
  }

  /** Numbers the records and syncs them. If it throws, they have not entered. */
  public synchronized void append(List<byte[]> records) throws IOException {
    if (records.size() > BATCH_RECORDS
        || records.stream().mapToInt(record -> record.length).sum() > BATCH_BYTES
        || records.stream().anyMatch(record -> record.length > RECORD_BYTES)) {
      throw new IllegalArgumentException("a batch is over the outbox's limits");
    }
    if (!open) {
      open();
    }
    DurableFiles.createFolder(folder);
    if (segments.isEmpty() || segments.lastEntry().getValue().size() >= Segment.FULL_BYTES) {
      segments.put(nextSeq, new Segment(folder, nextSeq));
    }
    segments.lastEntry().getValue().append(Frame.encode(nextSeq, records));
    nextSeq += records.size();
    long bytes = segments.values().stream().mapToLong(Segment::size).sum();
    Cursor moved = cursor;
    for (Segment oldest : segments.headMap(segments.lastKey()).values()) {
      if (bytes <= capBytes) {
        break;
      }
      bytes -= oldest.size();
      moved = moved.dropBefore(segments.higherKey(oldest.firstSeq()));
    }
    settle(moved);
  }

  /**
   * Reads waiting records from a number on. The run starts later than asked if records were dropped
   * or are damaged, and is empty if there are no more.
   */
  public synchronized Run read(long fromSeq) throws IOException {
    long from = Math.max(fromSeq, cursor.settled() + 1);
    if (from < nextSeq) {
      Long holder = segments.floorKey(from);
      for (Segment segment : segments.tailMap(holder == null ? from : holder).values()) {
        Run run = read(segment, from);
        if (!run.records().isEmpty()) {
          return run;
        }
      }
    }
    return new Run(nextSeq, List.of());
  }

  private Run read(Segment segment, long from) throws IOException {
    int offset =
        bookmark.segment() == segment.firstSeq() && bookmark.seq() <= from ? bookmark.offset() : 0;
    byte[] bytes = segment.read(offset);
    List<byte[]> records = new ArrayList<>();
    long next = from;
    for (Frame frame = Frame.find(bytes, 0);
        frame != null && records.size() < BATCH_RECORDS;
        frame = Frame.find(bytes, frame.end())) {
      if (frame.nextSeq() <= next || frame.records().isEmpty()) {
        continue;
      }
      if (frame.firstSeq() > next && !records.isEmpty()) {
        break;
      }
      next = Math.max(next, frame.firstSeq());
      int skipped = (int) (next - frame.firstSeq());
      int taken = Math.min(frame.count() - skipped, BATCH_RECORDS - records.size());
      records.addAll(frame.records().subList(skipped, skipped + taken));
      next += taken;
      bookmark = new Bookmark(segment.firstSeq(), frame.firstSeq(), offset + frame.start());
    }
    return new Run(next - records.size(), records);
  }

  /** Call in order: records before {@code firstSeq} that are still waiting count as dropped. */
  public synchronized void acknowledge(long firstSeq, int count) {
    Cursor before = cursor.dropBefore(firstSeq);
    settle(new Cursor(Math.max(before.settled(), firstSeq + count - 1), before.dropped()));
  }

  /** Never waits for the disk. */
  public Counts counts() {
    return counts;
  }

  private void settle(Cursor moved) {
    if (!moved.equals(cursor)) {
      cursor = moved;
      try {
        // The newest segment with records always stays, since it holds the next number.
        while (segments.size() > 1) {
          Segment second = segments.higherEntry(segments.firstKey()).getValue();
          if (second.firstSeq() > cursor.settled() + 1
              || (second.size() == 0 && segments.size() == 2)) {
            break;
          }
          // Else a restart would count the segment's records as dropped.
          saveCursor();
          segments.firstEntry().getValue().delete();
          segments.pollFirstEntry();
        }
        if (cursor.dropped() != written.dropped() || System.nanoTime() - cursorDueNanos >= 0) {
          saveCursor();
        }
      } catch (IOException e) {
        LOG.log(System.Logger.Level.DEBUG, "an emptied segment stays for now", e);
      }
    }
    count();
  }

  /** Notes every acknowledgement so far on the disk, if that takes it. */
  public synchronized void saveCursor() {
    if (cursor.equals(written)) {
      return;
    }
    cursorDueNanos = System.nanoTime() + CURSOR_EVERY_NANOS;
    try {
      cursor.write(cursorFile());
      written = cursor;
    } catch (IOException e) {
      LOG.log(
          System.Logger.Level.DEBUG, "acknowledged records may be sent again after a restart", e);
    }
  }

  private void count() {
    counts =
        new Counts(
            cursor.settled() - cursor.dropped(), nextSeq - 1 - cursor.settled(), cursor.dropped());
  }

  private Path cursorFile() {
    return folder.resolve("cursor");
  }
}
