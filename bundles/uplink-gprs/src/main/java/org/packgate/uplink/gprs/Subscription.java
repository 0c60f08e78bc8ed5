package org.packgate.uplink.gprs;

/** What the SIM's provider has given, and what the user allows. */
record Subscription(String apn, String user, String password, String pin, boolean roaming) {
  @Override
  public String toString() {
    return apn;
  }
}
