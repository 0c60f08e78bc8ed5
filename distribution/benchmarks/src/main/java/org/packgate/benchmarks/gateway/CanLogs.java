package org.packgate.benchmarks.gateway;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Writes the CAN traffic of a 96-cell pack, and the DBC file that describes it. */
final class CanLogs {
  static final int CELLS = 96;
  static final int AMP_HOURS = 120;
  private static final int CELLS_A_FRAME = 4;

  /** One frame for the pack, and then those of the cells. */
  private static final int FRAMES_A_ROUND = 1 + CELLS / CELLS_A_FRAME;

  private static final int PACK_ID = 0x100;
  private static final int FIRST_CELL_ID = 0x200;
  private static final long FIRST_UNIX_SECONDS = 1_790_000_000;
  private static final double REST_VOLTS = 3.95;
  private static final double VOLTS_A_CAPACITY = 0.9;
  private static final double CELL_OHMS = 0.0008;

  private CanLogs() {}

  static Path dbc(Path file) throws IOException {
    StringBuilder text =
        new StringBuilder(
"""
VERSION ""
BU_: BMS
BO_ 256 Pack: 8 BMS
 SG_ V : 0|16@1+ (0.01,0) [0|655] "V" BMS
 SG_ I : 16|16@1- (0.1,0) [-3000|3000] "A" BMS
 SG_ T : 32|16@1- (0.1,0) [-50|100] "degC" BMS
""");
    for (int cell = 0; cell < CELLS; cell++) {
      int frame = cell / CELLS_A_FRAME;
      int place = cell % CELLS_A_FRAME;
      if (place == 0) {
        text.append("BO_ " + (FIRST_CELL_ID + frame) + " Cells" + frame + ": 8 BMS\n");
      }
      text.append(
          " SG_ Cell_"
              + (cell + 1)
              + " : "
              + place * Short.SIZE
              + "|16@1+ (0.001,0) [0|65] \"V\" BMS\n");
    }
    return Files.writeString(file, text);
  }

  /** Half of the capacity an hour, swinging between regeneration and 1.2 C three times a minute. */
  static Path drive(Path file, int seconds, int framesASecond) throws IOException {
    return write(
        file,
        seconds,
        framesASecond,
        time -> -AMP_HOURS * (0.5 + 0.7 * Math.sin(2 * Math.PI * time / 20)));
  }

  static Path rest(Path file, int seconds, int framesASecond) throws IOException {
    return write(file, seconds, framesASecond, time -> 0);
  }

  private static Path write(Path file, int seconds, int framesASecond, DoubleUnaryOperator current)
      throws IOException {
    Random noise = new Random(1);
    ByteBuffer data = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    double restVolts = REST_VOLTS;
    try (Writer out = Files.newBufferedWriter(file)) {
      for (long frame = 0; frame < (long) seconds * framesASecond; frame++) {
        long micros = frame * 1_000_000 / framesASecond;
        double amps = current.applyAsDouble(micros / 1e6);
        restVolts += VOLTS_A_CAPACITY * amps / framesASecond / 3600 / AMP_HOURS;
        double volts = restVolts + CELL_OHMS * amps;
        int place = (int) (frame % FRAMES_A_ROUND);
        data.clear();
        if (place == 0) {
          data.putShort((short) Math.round(volts * CELLS * 100))
              .putShort((short) Math.round(amps * 10))
              .putInt(250);
        }
        while (data.hasRemaining()) {
          data.putShort((short) Math.round(volts * 1000 + noise.nextGaussian()));
        }
        out.write(
            "("
                + (FIRST_UNIX_SECONDS + micros / 1_000_000)
                + "."
                + String.valueOf(1_000_000 + micros % 1_000_000).substring(1)
                + ") can0 "
                + Integer.toHexString(place == 0 ? PACK_ID : FIRST_CELL_ID + place - 1)
                + "#"
                + HexFormat.of().formatHex(data.array())
                + "\n");
      }
    }
    return file;
  }
}
