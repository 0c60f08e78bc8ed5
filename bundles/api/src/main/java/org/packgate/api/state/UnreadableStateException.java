package org.packgate.api.state;

/** A state is too new or too short. The core keeps it aside and starts its owner afresh. */
public final class UnreadableStateException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnreadableStateException(String message) {
    super(message);
  }
}
