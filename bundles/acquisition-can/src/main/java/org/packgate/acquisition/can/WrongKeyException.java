package org.packgate.acquisition.can;

/**
 * A key that cannot be used. The message follows {@code key = "value"}, or the key if it is absent.
 */
final class WrongKeyException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  final String key;

  WrongKeyException(String key, String problem) {
    super(problem);
    this.key = key;
  }
}
