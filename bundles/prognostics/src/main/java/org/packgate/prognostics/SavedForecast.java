package org.packgate.prognostics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packgate.api.estimate.LifeForecast;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;

/** A forecast in the stage's state, so that a successor has it at once. */
final class SavedForecast {
  private SavedForecast() {}

  static void save(@Nullable LifeForecast forecast, StateWriter out) {
    out.putBoolean(forecast != null);
    if (forecast != null) {
      out.putInt(forecast.band().size());
      forecast
          .band()
          .forEach(
              level ->
                  out.putDouble(level.soh())
                      .putDouble(level.cycle())
                      .putDouble(level.low())
                      .putDouble(level.high()));
      out.putString(forecast.mode().name())
          .putString(forecast.condition().name())
          .putDouble(forecast.ageCycles())
          .putDouble(forecast.soh())
          .putDouble(forecast.endCycle())
          .putDouble(forecast.endLow())
          .putDouble(forecast.endHigh())
          .putBoolean(forecast.knee())
          .putBoolean(forecast.unlikeFleet())
          .putDouble(forecast.cyclesPerDay())
          .putString(forecast.note());
    }
  }

  static @Nullable LifeForecast restore(StateReader in) {
    if (!in.getBoolean()) {
      return null;
    }
    List<LifeForecast.Level> band = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      band.add(
          new LifeForecast.Level(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble()));
    }
    return new LifeForecast(
        LifeForecast.Mode.valueOf(in.getString()),
        LifeForecast.Condition.valueOf(in.getString()),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getBoolean(),
        in.getBoolean(),
        in.getDouble(),
        band,
        in.getString());
  }
}
