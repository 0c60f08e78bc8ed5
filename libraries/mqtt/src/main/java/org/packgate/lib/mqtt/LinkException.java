package org.packgate.lib.mqtt;

import java.io.IOException;

/** A failure whose message is already in a user's words. */
final class LinkException extends IOException {
  private static final long serialVersionUID = 1;

  LinkException(String message) {
    super(message);
  }

  LinkException(String message, Throwable cause) {
    super(message, cause);
  }
}
