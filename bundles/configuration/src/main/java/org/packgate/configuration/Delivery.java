package org.packgate.configuration;

import java.io.IOException;
import java.util.Map;

/** The way to the components. */
interface Delivery {
  /** Disturbs nobody if these properties are in force already. */
  void put(Target target, Map<String, Object> properties) throws IOException;

  void remove(Target target) throws IOException;
}
