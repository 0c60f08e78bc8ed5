package org.packgate.cli.rul;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.packgate.cli.Usage;
import org.packgate.lib.durable.DurableFiles;
import org.packgate.lib.forecast.FadeCurve;
import org.packgate.lib.forecast.Prior;
import org.packgate.lib.forecast.PriorFile;
import org.packgate.lib.forecast.PriorLearner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Makes a fleet prior. */
@Command(
    name = "learn",
    description = "Makes a fleet prior from the histories of other cells or packs.",
    footer = "  packgate rul learn --rated 1.1 --eol 0.88 --out prior.json donors/*.csv")
final class LearnCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin Histories histories;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The prior to write.")
  Path out;

  @Override
  public Integer call() throws IOException {
    PriorLearner learner = new PriorLearner(histories.endSoh(spec));
    if (histories.files.size() > Prior.MOST_DONORS) {
      throw Usage.wrong(spec, "a prior takes at most " + Prior.MOST_DONORS + " donors");
    }
    histories
        .load()
        .forEachOrdered(
            donor ->
                learner
                    .add(donor.history())
                    .ifPresent(
                        reason ->
                            Histories.warn(donor.file() + ": " + reason + ", and is left out")));
    if (histories.exitCode() != 0) {
      throw new IOException(out + " was not written, since it would lack donors");
    }
    Prior prior =
        learner.learn().orElseThrow(() -> new IOException("no history can serve as a donor"));
    byte[] bytes = PriorFile.write(prior).getBytes(UTF_8);
    DurableFiles.replace(out, bytes);
    DoubleSummaryStatistics lives =
        prior.donors().stream().mapToDouble(FadeCurve::lifeCycles).summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "%s: %d donors to their end of life and %d as far as they go, with lives of %.0f to %.0f cycles; %d bytes%n",
        out,
        learner.endedDonors(),
        learner.unfinishedDonors(),
        lives.getMin(),
        lives.getMax(),
        bytes.length);
    if (learner.endedDonors() < 5) {
      Histories.warn(
          "with fewer than 5 donors at their end of life, the intervals cannot be well checked");
    }
    return 0;
  }
}
