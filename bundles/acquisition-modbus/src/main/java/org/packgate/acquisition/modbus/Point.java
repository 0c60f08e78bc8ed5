package org.packgate.acquisition.modbus;

import java.util.Set;

/**
 * One number of a device.
 *
 * @param invalid the bit patterns that stand for no reading
 */
record Point(
    Span span,
    Encoding encoding,
    boolean lowWordFirst,
    double scale,
    double offset,
    Set<Long> invalid) {
  /** Takes the point out of what a read returned; NaN if the device has no reading. */
  double value(Span read, int[] words) {
    int at = span.address() - read.address();
    long bits = words[at];
    if (encoding.registers == 2) {
      long next = words[at + 1];
      bits = lowWordFirst ? (next << 16) | bits : (bits << 16) | next;
    }
    return invalid.contains(bits) ? Double.NaN : encoding.number(bits) * scale + offset;
  }
}
