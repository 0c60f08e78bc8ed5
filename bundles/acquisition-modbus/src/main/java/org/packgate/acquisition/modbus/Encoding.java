package org.packgate.acquisition.modbus;

import java.util.Arrays;
import java.util.Set;

/** How a number lies in registers, and what devices put there when they have none. */
enum Encoding {
  U16(1, 0xFFFF),
  S16(1, 0x7FFF, 0x8000),
  U32(2, 0xFFFF_FFFFL),
  S32(2, 0x7FFF_FFFFL, 0x8000_0000L),
  F32(2);

  final int registers;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  final Set<Long> notAvailable;

  Encoding(int registers, long... notAvailable) {
    this.registers = registers;
    this.notAvailable = Set.of(Arrays.stream(notAvailable).boxed().toArray(Long[]::new));
  }

  long mask() {
    return (1L << (16 * registers)) - 1;
  }

  double number(long bits) {
    return switch (this) {
      case U16, U32 -> (double) bits;
      case S16 -> (short) bits;
      case S32 -> (int) bits;
      case F32 -> Float.intBitsToFloat((int) bits);
    };
  }
}
