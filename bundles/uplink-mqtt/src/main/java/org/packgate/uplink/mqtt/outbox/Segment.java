package org.packgate.uplink.mqtt.outbox;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.durable.DurableFiles;

/**
 * A file of frames, named for its first record. It uses no channel, which an interrupt would close.
 */
final class Segment {
  /** A segment is full from here on; the frame that fills it runs over. */
  static final int FULL_BYTES = 256 << 10;

  private static final int LIMIT_BYTES = 4 * FULL_BYTES;
  private static final Pattern NAME = Pattern.compile("(\\d{18})\\.records");

  private final Path folder;
  private final Path file;
  private final long firstSeq;
  private int size;
  private boolean listedDurably;

  Segment(Path folder, long firstSeq) {
    this.folder = folder;
    this.firstSeq = firstSeq;
    file = folder.resolve(String.format(Locale.ROOT, "%018d.records", firstSeq));
  }

  static List<Segment> list(Path folder) throws IOException {
    List<Segment> segments = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        if (name.matches()) {
          Segment segment = new Segment(folder, Long.parseLong(name.group(1)));
          segment.size = (int) Math.min(LIMIT_BYTES, Files.size(file));
          segments.add(segment);
        }
      }
    }
    return segments;
  }

  long firstSeq() {
    return firstSeq;
  }

  int size() {
    return size;
  }

  /** Finds the last sound frame. The next write goes over whatever follows it. */
  @Nullable Frame recover() throws IOException {
    // What a killed process wrote may still be only in memory, and must not be sent like that.
    try (FileInputStream in = new FileInputStream(file.toFile())) {
      in.getFD().sync();
    }
    DurableFiles.syncFolder(folder);
    listedDurably = true;
    byte[] bytes = read(0);
    Frame last = null;
    for (Frame frame = Frame.find(bytes, 0);
        frame != null;
        frame = Frame.find(bytes, frame.end())) {
      last = frame;
    }
    size = last == null ? 0 : last.end();
    return last;
  }

  /** The frame is on the disk when this returns. */
  void append(byte[] frame) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      if (out.length() != size) {
        out.setLength(size);
      }
      out.seek(size);
      out.write(frame);
      out.getFD().sync();
    }
    if (!listedDurably) {
      DurableFiles.syncFolder(folder);
      listedDurably = true;
    }
    size += frame.length;
  }

  byte[] read(int offset) throws IOException {
    if (Files.notExists(file)) {
      return new byte[0];
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      byte[] bytes = new byte[(int) Math.max(0, Math.min(size, in.length()) - offset)];
      in.seek(offset);
      in.readFully(bytes);
      return bytes;
    }
  }

  void delete() throws IOException {
    Files.deleteIfExists(file);
  }
}
