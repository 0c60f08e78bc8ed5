package org.packgate.cli.init;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the samples come from. */
final class SourceFlags {
  @Option(
      names = "--source",
      paramLabel = "KIND",
      description = "Where samples come from: simulator, replay, can, serial or modbus.")
  @Nullable String source;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "For can: bmw-i3, hyundai-ioniq, hyundai-kona or nissan-leaf.")
  @Nullable String preset;

  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description = "For can: the SocketCAN interface, unless --port or --file is given.")
  @Nullable String canInterface;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The source's serial port, such as /dev/ttyUSB0; with --host, a TCP port.")
  @Nullable String port;

  @Option(names = "--host", paramLabel = "HOST", description = "For modbus over TCP: the device.")
  @Nullable String host;

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "For serial: jbd, daly, vedirect or adc.")
  @Nullable String protocol;

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "The log to replay, or a CAN recording.")
  @Nullable String file;

  /** Returns the vehicle, if a preset names one. */
  @Nullable Vehicle addTo(Draft draft, Questions ask) throws IOException {
    String kind =
        ask.choose(
            "--source",
            source == null && preset != null ? "can" : source,
            null,
            List.of("simulator", "replay", "can", "serial", "modbus"));
    Example example = draft.add("acquisition." + kind);
    String chosen = "--source " + kind;
    switch (kind) {
      case "can" -> {
        ask.refuse(chosen, "--host", "--protocol");
        return can(example, draft, ask);
      }
      case "replay" -> {
        ask.refuse(chosen, "--preset", "--interface", "--port", "--host", "--protocol");
        example.with("file", Path.of(ask.need("--file", file, null)).toAbsolutePath());
      }
      case "serial" -> {
        ask.refuse(chosen, "--preset", "--interface", "--host", "--file");
        String spoken =
            ask.choose("--protocol", protocol, null, List.of("jbd", "daly", "vedirect", "adc"));
        example.with("protocol", spoken).with("port", ask.need("--port", port, null));
        if (spoken.equals("adc")) {
          example.with("adc.divider", 11).with("adc.current.sensitivity", 0.04);
          draft.remind(
              "The adc keys in " + example.name() + " are examples: set those of your board.");
        }
      }
      case "modbus" -> {
        ask.refuse(chosen, "--preset", "--interface", "--protocol", "--file");
        example
            .with("host", host)
            .with("port", ask.need("--port", port, host == null ? null : "502"));
        draft.remind(
            "The register map in "
                + example.name()
                + " is made up: replace it with your device's before you trust a reading.");
      }
      default ->
          ask.refuse(chosen, "--preset", "--interface", "--port", "--host", "--protocol", "--file");
    }
    return null;
  }

  private @Nullable Vehicle can(Example example, Draft draft, Questions ask) throws IOException {
    String vehicle =
        ask.choose("--preset", preset, null, Vehicle.BY_PRESET.keySet().stream().sorted().toList());
    String bus =
        port == null && file == null ? ask.need("--interface", canInterface, "can0") : canInterface;
    example
        .with("preset", vehicle)
        .with("interface", bus)
        .with("port", port)
        .with("file", file == null ? null : Path.of(file).toAbsolutePath());
    if (bus != null) {
      draft.remind(
          "Bring the bus up at each boot: ip link set "
              + bus
              + " up type can bitrate 500000 listen-only on");
    }
    return Vehicle.BY_PRESET.get(vehicle);
  }
}
