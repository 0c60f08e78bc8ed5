package org.packgate.cli.demo;

import java.io.IOException;

/** A part of the story. The next begins when this one is over. */
interface Act {
  /** Does what is due, and tells whether it is over. */
  boolean step(Look look) throws IOException, InterruptedException;

  /** Whether it has begun something that the end of a log should wait for. */
  default boolean isUnderWay() {
    return false;
  }
}
