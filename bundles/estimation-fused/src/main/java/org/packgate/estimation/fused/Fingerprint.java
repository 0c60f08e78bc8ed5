package org.packgate.estimation.fused;

import java.util.Arrays;
import java.util.zip.CRC32;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.pack.Pack;
import org.packgate.api.pack.Table;
import org.packgate.api.state.StateWriter;

/** Tells one pack's settings from another's, since what was learned holds only for its own. */
final class Fingerprint {
  private Fingerprint() {}

  static long of(Pack pack) {
    CellProfile cell = pack.cell();
    StateWriter out = new StateWriter().putInt(pack.series()).putInt(pack.parallel());
    out.putDoubles(
        new double[] {
          cell.capacityAmpHours(),
          cell.minVolts(),
          cell.maxVolts(),
          cell.hysteresisSoc(),
          cell.error().resistanceFraction()
        });
    put(out, cell.ocvVolts(), cell.resistanceOhms(), cell.hysteresisVolts());
    put(out, cell.error().restVolts(), cell.error().loadFraction(), cell.error().chargeFraction());
    for (CellProfile.Relaxation branch : cell.relaxation()) {
      put(
          out.putDouble(branch.seconds()).putDouble(branch.kneeAmps()),
          branch.resistanceOhms(),
          branch.depletionPerAmp());
    }
    CRC32 sum = new CRC32();
    sum.update(out.toBytes());
    return sum.getValue();
  }

  private static void put(StateWriter out, Table... tables) {
    for (Table table : tables) {
      out.putDoubles(table.socs()).putDoubles(table.celsius());
      Arrays.stream(table.values()).forEach(out::putDoubles);
    }
  }
}
