package org.packgate.cli.dbc;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.packgate.cli.report.CsvLine;
import org.packgate.lib.can.Dbc;
import org.packgate.lib.can.Signal;

/** A row of CSV for each signal. */
final class SignalList {
  private static final int DECIMALS = 30;

  private SignalList() {}

  static void write(Map<Path, Dbc> files, Set<Signal> chosen, Output out) throws IOException {
    out.line(
        "file,message_id,message,signal,start_bit,bits,byte_order,type,factor,offset,unit,multiplexed_by");
    for (Map.Entry<Path, Dbc> file : files.entrySet()) {
      for (Dbc.Entry entry : file.getValue().entries()) {
        if (chosen.contains(entry.signal())) {
          out.line(row(file.getKey(), entry));
        }
      }
    }
  }

  private static String row(Path file, Dbc.Entry entry) {
    Signal signal = entry.signal();
    return new CsvLine()
        .path(file)
        .text(entry.message().hexId())
        .text(entry.message().name())
        .text(signal.name())
        .number(signal.bits().start(), 0)
        .number(signal.bits().length(), 0)
        .text(signal.bits().littleEndian() ? "little" : "big")
        .text(signal.type().name().toLowerCase(Locale.ROOT))
        .number(signal.scaling().factor(), DECIMALS)
        .number(signal.scaling().offset(), DECIMALS)
        .text(signal.scaling().unit())
        .text(signal.condition())
        .toString();
  }
}
