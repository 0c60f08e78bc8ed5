package org.packgate.lib.logs;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Takes a row as the header if it has a column for each required role. */
record RoleHeader(TableOptions options, List<Role> required) implements HeaderRule {
  private static final int LISTED_NAMES = 30;

  /** The column that a user means by a name or a number, or -1. */
  static int indexOf(String wanted, List<String> names) {
    if (names.contains(wanted)) {
      return names.indexOf(wanted);
    }
    if (wanted.matches("[1-9]\\d{0,3}")) {
      return Integer.parseInt(wanted) <= names.size() ? Integer.parseInt(wanted) - 1 : -1;
    }
    return names.stream().map(Role::key).toList().indexOf(Role.key(wanted));
  }

  static String lacks(TableOptions options, Role role, List<String> names) {
    return options
            .column(role)
            .map(name -> "there is no column \"" + name + "\" for the " + role.word())
            .orElse("no column is plainly the " + role.word())
        + "; name one with --column "
        + role.word()
        + "=NAME"
        + names.stream()
            .limit(LISTED_NAMES)
            .map(TableReader::printable)
            .collect(
                Collectors.joining(
                    ", ", " (the row has ", names.size() > LISTED_NAMES ? ", ...)" : ")"));
  }

  @Override
  public int matches(List<String> names) {
    return (int) required.stream().filter(role -> has(role, names)).count();
  }

  @Override
  public Optional<String> objection(List<String> names) {
    return required.stream()
        .filter(role -> !has(role, names))
        .findFirst()
        .map(role -> lacks(options, role, names));
  }

  private boolean has(Role role, List<String> names) {
    return options
        .column(role)
        .map(name -> indexOf(name, names) >= 0)
        .orElseGet(() -> names.stream().anyMatch(name -> role.match(name).isPresent()));
  }
}
