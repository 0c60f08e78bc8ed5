package org.packgate.cli.replay;

import org.packgate.api.estimate.ChargeEstimate;
import org.packgate.api.estimate.HealthEstimate;
import org.packgate.api.replay.Replayer;
import org.packgate.api.sample.Sample;
import org.packgate.cli.report.Trace;

/** What the report plots of one run, against elapsed seconds. Charge and health are in percent. */
record Traces(
    Trace soc, Trace truth, Trace error, Trace soh, Trace volts, Trace amps, Trace celsius) {
  Traces() {
    this(new Trace(), new Trace(), new Trace(), new Trace(), new Trace(), new Trace(), new Trace());
  }

  void add(Sample sample, Replayer.Run run, double trueSoc) {
    double at = sample.elapsedSeconds();
    ChargeEstimate charge = run.latest(ChargeEstimate.class);
    if (charge != null) {
      soc.add(at, 100 * charge.soc(), 100 * charge.low(), 100 * charge.high());
      error.add(
          at,
          100 * (charge.soc() - trueSoc),
          100 * (charge.low() - trueSoc),
          100 * (charge.high() - trueSoc));
    }
    HealthEstimate health = run.latest(HealthEstimate.class);
    if (health != null) {
      double reach = ChargeEstimate.SIGMAS * health.sigma();
      soh.add(at, 100 * health.soh(), 100 * (health.soh() - reach), 100 * (health.soh() + reach));
    }
    truth.add(at, 100 * trueSoc);
    volts.add(at, sample.voltageVolts());
    amps.add(at, sample.currentAmps());
    celsius.add(at, sample.temperatureCelsius());
  }
}
