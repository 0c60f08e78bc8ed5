package org.packgate.configuration;

/**
 * The configuration that a file stands for.
 *
 * @param instance its name within a factory; empty for a PID that runs once
 */
record Target(String pid, String instance) {
  /** As Config Admin names it. */
  String id() {
    return instance.isEmpty() ? pid : pid + "~" + instance;
  }
}
