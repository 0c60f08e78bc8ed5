package org.packgate.lib.logs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Takes a row as a log's header if it names time, voltage and current. */
final class LogHeader implements HeaderRule {
  @Override
  public int matches(List<String> names) {
    return Quantity.REQUIRED.size() - missing(names).size();
  }

  @Override
  public Optional<String> objection(List<String> names) {
    List<Quantity> missing = missing(names);
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            missing.stream()
                .map(quantity -> '"' + quantity.label() + '"')
                .collect(
                    Collectors.joining(
                        ", ",
                        "a Battery Data Format log needs the missing column"
                            + (missing.size() > 1 ? "s " : " "),
                        "")));
  }

  private static List<Quantity> missing(List<String> names) {
    List<Quantity> missing = new ArrayList<>(Quantity.REQUIRED);
    names.forEach(name -> Quantity.named(name).ifPresent(missing::remove));
    return missing;
  }
}
