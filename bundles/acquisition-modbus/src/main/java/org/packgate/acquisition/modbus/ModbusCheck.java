package org.packgate.acquisition.modbus;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.lib.live.Provides;
import org.packgate.lib.live.port.PortName;

/** Refuses an address or a register map that could never be read. */
@ChecksSettings(pid = ModbusSource.PID)
public final class ModbusCheck implements SettingsCheck {
  private static final List<String> READINGS =
      List.of("voltage", "current", "temperature", "soc", "cells");
  private static final Set<String> SERIES = Set.of("temperature", "cells");

  @Override
  public Map<String, String> problems(Proposal proposal) {
    Map<String, String> problems = new HashMap<>();
    String host = proposal.get("host");
    if (!host.matches("[\\w.-]*|\\[?\\p{XDigit}*:\\p{XDigit}*:[\\w:.%]*]?")) {
      problems.put("host", "is not a bare name or address; a port number goes under the key port");
    }
    portProblem(proposal).ifPresent(text -> problems.put("port", text));
    Provides.problem(proposal.get("provides")).ifPresent(text -> problems.put("provides", text));
    for (String key : READINGS) {
      mapProblem(proposal, key).ifPresent(text -> problems.put(key, text));
    }
    if (READINGS.stream().allMatch(key -> proposal.get(key).isBlank())) {
      problems.put(
          "voltage",
          "is missing, and no other reading is mapped; add a line such as \"voltage = holding 256 u16 scale=0.1\"");
    }
    return problems;
  }

  private static Optional<String> portProblem(Proposal proposal) {
    String port = proposal.get("port");
    if (!proposal.get("host").isEmpty()) {
      boolean sound =
          port.isEmpty() || (port.matches("[1-9]\\d{0,4}") && Integer.parseInt(port) <= 0xFFFF);
      return sound
          ? Optional.empty()
          : Optional.of("is not a TCP port from 1 to 65535; for a serial port, remove host");
    }
    if (port.matches("\\d*")) {
      return Optional.of("must be a serial port's path, such as /dev/ttyUSB0, unless host is set");
    }
    return PortName.problem(proposal.configFolder(), port);
  }

  private static Optional<String> mapProblem(Proposal proposal, String key) {
    List<Point> points;
    try {
      points = PointSyntax.parse(proposal.get(key), Integer.parseInt(proposal.get("unit")));
    } catch (IllegalArgumentException e) {
      return Optional.ofNullable(e.getMessage());
    }
    if (points.size() > 1 && !SERIES.contains(key)) {
      return Optional.of(
          "names " + points.size() + " values; only cells and temperature may have several");
    }
    if (proposal.get("host").isEmpty()
        && points.stream().anyMatch(point -> point.span().unit() == 0)) {
      return Optional.of(
          "is read from unit 0, which on a serial line is a broadcast that no device answers");
    }
    return Optional.empty();
  }
}
