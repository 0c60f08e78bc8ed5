package org.packgate.cli.dbc;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.packgate.cli.Packgate;
import org.packgate.cli.Usage;
import org.packgate.lib.can.CanLog;
import org.packgate.lib.can.Dbc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lists the signals of DBC files, or decodes a recording with them. */
@Command(
    name = "dbc",
    description = "Lists the signals of DBC files as CSV, or decodes a CAN log with them.",
    sortOptions = false,
    footer = {
      "  packgate dbc pack.dbc",
      "  packgate dbc pack.dbc --log drive.log --signal Voltage,Current --bus can0"
    })
public final class DbcCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "DBC files.")
  List<Path> files;

  @Option(
      names = "--log",
      paramLabel = "FILE",
      description =
          "Decodes this recording to time_s,signal,value. It reads "
              + CanLog.FORMATS
              + ", plain or gzipped.")
  @Nullable Path log;

  @Option(
      names = {"--signal", "--signals"},
      split = ",",
      paramLabel = "NAME",
      description =
          "Only these signals, in this order: Signal, Message.Signal or 0x1DB.Signal, with * for any text.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--bus",
      paramLabel = "BUS",
      description = "Only this bus of the log, as the log names it: 0, 1, can0.")
  @Nullable String bus;

  @Override
  public Integer call() throws IOException {
    if (bus != null && log == null) {
      throw Usage.wrong(spec, "--bus needs --log");
    }
    Map<Path, Dbc> loaded = new LinkedHashMap<>();
    int exitCode = 0;
    for (Path file : files) {
      try {
        loaded.put(file, Dbc.read(file, DbcCommand::warn));
      } catch (IOException e) {
        System.err.println("packgate: " + Packgate.explain(e));
        exitCode = 1;
      }
    }
    if (loaded.isEmpty() || (log != null && exitCode != 0)) {
      return exitCode;
    }
    List<Dbc.Entry> chosen =
        choose(new Dbc(loaded.values().stream().flatMap(dbc -> dbc.messages().stream()).toList()));
    Output out = new Output(System.out);
    if (log == null) {
      SignalList.write(loaded, Set.copyOf(chosen.stream().map(Dbc.Entry::signal).toList()), out);
    } else {
      new LogDecoder(chosen, bus, DbcCommand::warn).write(log, out);
    }
    out.flush();
    return exitCode;
  }

  private List<Dbc.Entry> choose(Dbc all) {
    try {
      return names.isEmpty()
          ? all.entries()
          : names.stream().flatMap(name -> all.find(name.strip()).stream()).distinct().toList();
    } catch (IllegalArgumentException e) {
      throw Usage.wrong(spec, String.valueOf(e.getMessage()));
    }
  }

  private static void warn(String warning) {
    System.err.println("warning: " + warning);
  }
}
