package org.packgate.lib.can;

import java.util.List;

/**
 * The layout of the frames with one identifier.
 *
 * @param id with {@link Frame#EXTENDED} set for 29 bits
 * @param periodSeconds how often it is sent; NaN if the file does not say
 */
public record Message(int id, String name, int bytes, double periodSeconds, List<Signal> signals) {
  /** Such as {@code 0x1DB}; an extended identifier has eight digits. */
  public String hexId() {
    return String.format(id < 0 ? "0x%08X" : "0x%03X", id & ~Frame.EXTENDED);
  }
}
