package org.packgate.lib.logs;

import java.util.List;
import java.util.Optional;

/** Tells a table's header from the title rows above it. */
public interface HeaderRule {
  /** How many of the wanted columns these names hold. */
  int matches(List<String> names);

  /** Why these names will not do as the header; empty if they will. */
  Optional<String> objection(List<String> names);
}
