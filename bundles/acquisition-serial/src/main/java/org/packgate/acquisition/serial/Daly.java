package org.packgate.acquisition.serial;

import static org.packgate.acquisition.serial.Board.u16;
import static org.packgate.acquisition.serial.Board.u8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.packgate.api.sample.Readings;
import org.packgate.api.sample.Sample;

/** Daly boards, after the UART/485 Protocol V1.2. */
final class Daly implements Board {
  private static final byte START = (byte) 0xA5;
  private static final byte HOST = 0x40;
  private static final byte BOARD = 1;
  private static final int DATA = 8;
  private static final int LENGTH = HEADER + DATA + 1;

  private static final int TOTALS = 0x90;
  private static final int STATE = 0x93;
  private static final int COUNTS = 0x94;
  private static final int CELLS = 0x95;
  private static final int PROBES = 0x96;

  private static final int ZERO_DECIAMPS = 30_000;
  private static final int ZERO_CELSIUS = 40;
  private static final int POLLS_PER_COUNT = 60;

  private final DalySign sign;
  private int cells;
  private int probes;
  private long polls;

  /** The vendor numbers frames from 0; captured boards do so from 1. */
  private int firstFrame = 1;

  Daly(DalySign sign) {
    this.sign = sign;
  }

  @Override
  public byte startByte() {
    return START;
  }

  @Override
  public int frameLength(byte[] header) {
    return LENGTH;
  }

  @Override
  public boolean isSound(byte[] frame, int length) {
    return frame[3] == DATA && (byte) Board.sum(frame, 0, length - 1) == frame[length - 1];
  }

  @Override
  public Optional<Sample> read(Exchange exchange) throws IOException, InterruptedException {
    List<ByteBuffer> reply = ask(exchange, TOTALS, 1);
    if (reply.isEmpty()) {
      return Optional.empty();
    }
    ByteBuffer totals = reply.get(0);
    Sample.Builder sample = Sample.at(0);
    int decivolts = u16(totals, 0);
    if (decivolts == 0 || decivolts == 0xFFFF) {
      return Optional.of(sample.build());
    }
    int current = u16(totals, 4);
    double amps = current == 0 || current == 0xFFFF ? Double.NaN : (current - ZERO_DECIAMPS) / 10.0;
    for (ByteBuffer state : ask(exchange, STATE, 1)) {
      sign.compare(amps, u8(state, 0));
    }
    if (polls++ % POLLS_PER_COUNT == 0 || cells == 0) {
      for (ByteBuffer counts : ask(exchange, COUNTS, 1)) {
        cells = u8(counts, 0);
        probes = u8(counts, 1);
      }
    }
    return Optional.of(
        sample
            .voltageVolts(decivolts / 10.0)
            .currentAmps(sign.charging(amps))
            .bmsSoc(u16(totals, 6) / 1000.0)
            .cellVolts(
                series(
                    exchange, CELLS, cells, 3, (frame, slot) -> u16(frame, 1 + 2 * slot) / 1000.0))
            .cellCelsius(
                series(exchange, PROBES, probes, 7, (frame, slot) -> celsius(u8(frame, 1 + slot))))
            .build());
  }

  /** A probe that is not fitted reads zero. */
  private static double celsius(int raw) {
    return raw == 0 ? Double.NaN : raw - ZERO_CELSIUS;
  }

  private interface Slot {
    double read(ByteBuffer frame, int slot);
  }

  /** Values spread over numbered frames; none unless every frame came. */
  private Readings series(Exchange exchange, int id, int count, int perFrame, Slot slot)
      throws IOException, InterruptedException {
    if (count == 0) {
      return Readings.NONE;
    }
    Map<Integer, ByteBuffer> numbered = new HashMap<>();
    for (ByteBuffer frame : ask(exchange, id, (count + perFrame - 1) / perFrame)) {
      numbered.putIfAbsent(u8(frame, 0), frame);
      // Surplus frames are filled with zeros, and say nothing of the numbering.
      if (u8(frame, 0) == 0 && u16(frame, 1) != 0) {
        firstFrame = 0;
      }
    }
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      ByteBuffer frame = numbered.get(firstFrame + i / perFrame);
      if (frame == null) {
        return Readings.NONE;
      }
      values[i] = slot.read(frame, i % perFrame);
    }
    return Readings.of(values);
  }

  private static List<ByteBuffer> ask(Exchange exchange, int id, int frames)
      throws IOException, InterruptedException {
    byte[] request = Arrays.copyOf(new byte[] {START, HOST, (byte) id, DATA}, LENGTH);
    request[LENGTH - 1] = (byte) Board.sum(request, 0, LENGTH - 1);
    return exchange.ask(
        request, frame -> frame.get(1) == BOARD && frame.get(2) == (byte) id, frames);
  }
}
