package org.packgate.configuration;

/** Its message is what follows {@code key = "value"}. */
final class BadValueException extends Exception {
  private static final long serialVersionUID = 1;

  BadValueException(String message) {
    super(message);
  }
}
