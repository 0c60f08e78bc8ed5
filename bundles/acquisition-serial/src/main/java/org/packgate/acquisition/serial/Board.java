package org.packgate.acquisition.serial;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.packgate.api.sample.Sample;

/** The protocol of a BMS that answers requests with binary frames. */
interface Board {
  /** Both protocols put four bytes before their data. */
  int HEADER = 4;

  int LONGEST_FRAME = HEADER + 255 + 3;

  /** Sends one request. */
  interface Exchange {
    /** Returns the sound frames that are wanted; fewer than expected if time ran out. */
    List<ByteBuffer> ask(byte[] request, Predicate<ByteBuffer> wanted, int expected)
        throws IOException, InterruptedException;
  }

  byte startByte();

  int frameLength(byte[] header);

  boolean isSound(byte[] frame, int length);

  /** Reads everything once; nothing if the board does not answer. */
  Optional<Sample> read(Exchange exchange) throws IOException, InterruptedException;

  static int u8(ByteBuffer frame, int dataOffset) {
    return Byte.toUnsignedInt(frame.get(HEADER + dataOffset));
  }

  static int u16(ByteBuffer frame, int dataOffset) {
    return Short.toUnsignedInt(frame.getShort(HEADER + dataOffset));
  }

  static int sum(byte[] bytes, int from, int to) {
    return IntStream.range(from, to).map(i -> Byte.toUnsignedInt(bytes[i])).sum();
  }
}
