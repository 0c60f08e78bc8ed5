package org.packgate.lib.can;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a value by a frame's identifier, without boxing it. */
public final class IdTable<T> {
  private final int[] ids;
  private final List<@Nullable T> values;
  private final int shift;

  public IdTable(Map<Integer, T> entries) {
    int slots = 4 * Integer.highestOneBit(entries.size() + 1);
    ids = new int[slots];
    values = new ArrayList<>(Collections.nCopies(slots, null));
    shift = Integer.numberOfLeadingZeros(slots - 1);
    entries.forEach(
        (id, value) -> {
          int slot = slotOf(id);
          ids[slot] = id;
          values.set(slot, value);
        });
  }

  public @Nullable T get(int id) {
    return values.get(slotOf(id));
  }

  private int slotOf(int id) {
    int slot = (id * 0x9E3779B9) >>> shift;
    while (ids[slot] != id && values.get(slot) != null) {
      slot = (slot + 1) & (ids.length - 1);
    }
    return slot;
  }
}
