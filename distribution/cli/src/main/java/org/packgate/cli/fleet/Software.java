package org.packgate.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.packgate.lib.release.Inventory;

/**
 * What a vehicle last said of its releases and bundles. Each part is empty until it is heard, and
 * what a method cannot tell is null.
 *
 * @param inventory the message, as is {@code inventoryBase}, since one names the other by its hash
 */
public record Software(
    Map<String, Object> update,
    Map<String, Object> shadow,
    String inventory,
    String inventoryBase) {
  static final Software UNHEARD = new Software(Map.of(), Map.of(), "", "");

  Software with(Kind kind, Map<String, Object> fields) {
    String message = String.valueOf(fields.getOrDefault(Report.MESSAGE, ""));
    return new Software(
        kind == Kind.UPDATE ? fields : update,
        kind == Kind.SHADOW ? fields : shadow,
        kind == Kind.INVENTORY ? message : inventory,
        kind == Kind.INVENTORY_BASE ? message : inventoryBase);
  }

  /** The {@code id}, {@code state} or {@code reason} of the release with the newest news. */
  public @Nullable String lastRelease(String key) {
    return update.get("releases") instanceof List<?> releases
            && !releases.isEmpty()
            && releases.get(0) instanceof Map<?, ?> last
            && last.get(key) instanceof String text
        ? text
        : null;
  }

  /** The launcher's: {@code normal}, {@code last_good} or {@code factory}. */
  public @Nullable String mode() {
    try {
      return !inventory.isEmpty() && JSON.std.mapFrom(inventory).get("mode") instanceof String mode
          ? mode
          : null;
    } catch (IOException unreadable) {
      return null;
    }
  }

  public @Nullable Inventory running() {
    try {
      return Inventory.read(inventoryBase.getBytes(UTF_8), inventory.getBytes(UTF_8)).orElse(null);
    } catch (IOException unreadable) {
      return null;
    }
  }
}
