package org.packgate.lib.modem;

/** What the network makes of the SIM. */
public enum Registration {
  HOME,
  NO_NETWORK,
  DENIED,
  ROAMING;

  int code() {
    return switch (this) {
      case HOME -> 1;
      case NO_NETWORK -> 2;
      case DENIED -> 3;
      case ROAMING -> 5;
    };
  }
}
