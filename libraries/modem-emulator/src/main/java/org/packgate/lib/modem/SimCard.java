package org.packgate.lib.modem;

/** A SIM, which counts wrong PINs through restarts and blocks itself at the third. */
public final class SimCard {
  private static final int ATTEMPTS = 3;
  private final String iccid;
  private final String pin;
  private int attemptsLeft = ATTEMPTS;
  private int pinsHeard;
  private boolean unlocked;

  /** An empty PIN means that the card asks for none. */
  public SimCard(String iccid, String pin) {
    this.iccid = iccid;
    this.pin = pin;
  }

  public static SimCard withPin(String pin) {
    return new SimCard("89001010000000000017", pin);
  }

  /** Returns whether the card is now open. */
  public synchronized boolean enter(String guess) {
    pinsHeard++;
    if (attemptsLeft > 0) {
      unlocked = guess.equals(pin);
      attemptsLeft = unlocked ? ATTEMPTS : attemptsLeft - 1;
    }
    return unlocked;
  }

  public synchronized int attemptsLeft() {
    return attemptsLeft;
  }

  public synchronized int pinsHeard() {
    return pinsHeard;
  }

  String iccid() {
    return iccid;
  }

  synchronized boolean isOpen() {
    return unlocked || pin.isEmpty();
  }

  synchronized String demand() {
    if (isOpen()) {
      return "READY";
    }
    return attemptsLeft == 0 ? "SIM PUK" : "SIM PIN";
  }

  synchronized void powerOff() {
    unlocked = false;
  }
}
