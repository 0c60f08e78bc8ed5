package org.packgate.uplink.mqtt;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.lib.telemetry.Telemetry;
import org.packgate.uplink.mqtt.outbox.Ledger;

/**
 * What a stage hands to its successor besides its pacing: all that the disk has not taken.
 *
 * @param dropped records that were lost before they had a number
 * @param storedUntil the outbox's next number at the time
 */
record Backlog(long dropped, long storedUntil, List<byte[]> records, Map<String, byte[]> ledgers) {
  static Backlog empty(long dropped) {
    return new Backlog(dropped, 0, List.of(), Map.of());
  }

  static Backlog read(StateReader in, int version) {
    long dropped = in.getLong();
    if (version == 1) {
      return empty(dropped);
    }
    long storedUntil = in.getLong();
    List<byte[]> records = IntStream.range(0, in.getInt()).mapToObj(i -> in.getBytes()).toList();
    Map<String, byte[]> ledgers = new HashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      ledgers.put(in.getString(), in.getBytes());
    }
    return new Backlog(dropped, storedUntil, records, ledgers);
  }

  void save(StateWriter out) {
    out.putLong(dropped).putLong(storedUntil).putInt(records.size());
    records.forEach(out::putBytes);
    out.putInt(ledgers.size());
    new TreeMap<>(ledgers).forEach((name, entry) -> out.putString(name).putBytes(entry));
  }

  /** Opens the ledger of this name in the outbox's folder. */
  Ledger ledger(Path folder, String name, String kind) {
    return new Ledger(folder.resolve(name), kind, ledgers.getOrDefault(name, new byte[0]));
  }

  /** Without those that reached the disk after they were saved here. */
  List<byte[]> unstored(long nowStoredUntil, @Nullable Telemetry newestStored) {
    return newestStored == null || nowStoredUntil <= storedUntil
        ? records
        : records.stream()
            .filter(
                record ->
                    Telemetry.fromBytes(record).elapsedSeconds() > newestStored.elapsedSeconds())
            .toList();
  }
}
