package org.packgate.lib.release.delta;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import java.util.zip.Deflater;

/** Chooses which entries to compare inflated, and lays the delta out. */
final class DeltaWriter {
  private DeltaWriter() {}

  static byte[] write(byte[] base, byte[] target) {
    List<Packed> before = Packed.in(base);
    List<Packed> after = Packed.in(target);
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CRC32C check = new CRC32C();
    check.update(target);
    Format.write(body, target.length);
    Format.write(body, check.getValue());

    Differ differ = new Differ(source(base, without(before, after), body), body);
    int done = 0;
    for (Packed entry : without(after, before)) {
      int level = entry.level();
      if (level > 0) {
        differ.describe(Arrays.copyOfRange(target, done, entry.start));
        Format.step(body, Format.DEFLATE, level);
        differ.describe(entry.inflated);
        Format.step(body, Format.DEFLATE, 0);
        done = entry.end;
      }
    }
    differ.describe(Arrays.copyOfRange(target, done, target.length));
    Format.step(body, Format.END, 0);
    return wrap(body.toByteArray());
  }

  private static List<Packed> without(List<Packed> entries, List<Packed> others) {
    Set<ByteBuffer> known = others.stream().map(Packed::deflated).collect(Collectors.toSet());
    return entries.stream().filter(entry -> !known.contains(entry.deflated())).toList();
  }

  private static byte[] source(byte[] base, List<Packed> changed, ByteArrayOutputStream body) {
    ByteArrayOutputStream source = new ByteArrayOutputStream();
    source.writeBytes(base);
    Format.write(body, changed.size());
    int last = 0;
    for (Packed entry : changed) {
      Format.write(body, entry.start - last);
      Format.write(body, entry.end - entry.start);
      last = entry.end;
      source.writeBytes(entry.inflated);
    }
    return source.toByteArray();
  }

  private static byte[] wrap(byte[] body) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(Format.START.getBytes(UTF_8));
    out.write(Format.VERSION);
    Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION);
    deflater.setInput(body);
    deflater.finish();
    byte[] buffer = new byte[8192];
    while (!deflater.finished()) {
      out.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    return out.toByteArray();
  }
}
