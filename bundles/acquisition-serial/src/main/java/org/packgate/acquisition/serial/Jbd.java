package org.packgate.acquisition.serial;

import static org.packgate.acquisition.serial.Board.u16;
import static org.packgate.acquisition.serial.Board.u8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;

/** JBD (Xiaoxiang, Overkill) boards, after Jiabaida's General Protocol V4. */
final class Jbd implements Board {
  private static final byte START = (byte) 0xDD;
  private static final byte READ = (byte) 0xA5;
  private static final byte END = 0x77;
  private static final int TRAILER = 3;
  private static final int BASICS = 3;
  private static final int CELLS = 4;

  private static final int VOLTAGE_AT = 0;
  private static final int CURRENT_AT = 2;
  private static final int SOC_AT = 19;
  private static final int CELL_COUNT_AT = 21;
  private static final int PROBE_COUNT_AT = 22;
  private static final int PROBES_AT = 23;
  private static final int FREEZING_DECIKELVIN = 2731;

  private final double currentScale;

  Jbd(double currentScale) {
    this.currentScale = currentScale;
  }

  @Override
  public byte startByte() {
    return START;
  }

  @Override
  public int frameLength(byte[] header) {
    return HEADER + Byte.toUnsignedInt(header[3]) + TRAILER;
  }

  @Override
  public boolean isSound(byte[] frame, int length) {
    int sumAt = length - TRAILER;
    return frame[length - 1] == END
        && (short) -Board.sum(frame, 2, sumAt) == ByteBuffer.wrap(frame).getShort(sumAt);
  }

  @Override
  public Optional<Sample> read(Exchange exchange) throws IOException, InterruptedException {
    Optional<ByteBuffer> reply =
        ask(
            exchange,
            BASICS,
            frame ->
                dataLength(frame) >= PROBES_AT
                    && dataLength(frame) >= PROBES_AT + 2 * u8(frame, PROBE_COUNT_AT));
    if (reply.isEmpty()) {
      return Optional.empty();
    }
    ByteBuffer basics = reply.get();
    Sample.Builder sample = Sample.at(0);
    int centivolts = u16(basics, VOLTAGE_AT);
    if (centivolts == 0 || centivolts == 0xFFFF) {
      // Its front end is not measuring yet, so its zeros of current and charge mean nothing.
      return Optional.of(sample.build());
    }
    short centiamps = basics.getShort(HEADER + CURRENT_AT);
    sample
        .voltageVolts(centivolts / 100.0)
        .currentAmps(
            Math.abs(centiamps) >= Short.MAX_VALUE ? Double.NaN : currentScale * centiamps / 100)
        .bmsSoc(u8(basics, SOC_AT) / 100.0)
        .cellCelsius(
            words(
                basics,
                PROBES_AT,
                u8(basics, PROBE_COUNT_AT),
                raw -> (raw - FREEZING_DECIKELVIN) / 10.0));
    int cells = u8(basics, CELL_COUNT_AT);
    ask(exchange, CELLS, frame -> dataLength(frame) >= 2 * cells)
        .ifPresent(frame -> sample.cellVolts(words(frame, 0, cells, raw -> raw / 1000.0)));
    return Optional.of(sample.build());
  }

  private static Optional<ByteBuffer> ask(
      Exchange exchange, int command, Predicate<ByteBuffer> whole)
      throws IOException, InterruptedException {
    byte[] request = {START, READ, (byte) command, 0, (byte) 0xFF, (byte) -command, END};
    // Early boards put the request's second byte where later ones name the command.
    Predicate<ByteBuffer> answers =
        frame -> (frame.get(1) == command || frame.get(1) == READ) && frame.get(2) == 0;
    return exchange.ask(request, answers.and(whole), 1).stream().findFirst();
  }

  private static int dataLength(ByteBuffer frame) {
    return frame.limit() - HEADER - TRAILER;
  }

  private static Readings words(
      ByteBuffer frame, int from, int count, IntToDoubleFunction convert) {
    return Readings.of(
        IntStream.range(0, count)
            .map(i -> u16(frame, from + 2 * i))
            .mapToDouble(convert)
            .toArray());
  }
}
