package org.packgate.lib.can;

/** One way of writing frames as lines. It may remember a header, so each reading needs its own. */
interface LogFormat {
  /**
   * Fills the frame if the line has a data frame, and returns false for a header, an event, or a
   * remote or error frame.
   *
   * @throws BadLineException if the line is damaged
   */
  boolean parse(String line, Frame frame);
}
