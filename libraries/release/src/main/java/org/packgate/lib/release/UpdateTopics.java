package org.packgate.lib.release;

/** The topics of updates, under {@code packgate/<id>/}. All use QoS 1. */
public final class UpdateTopics {
  /** To the vehicle, retained: a {@link SignedRelease}. An empty message withdraws nothing. */
  public static final String RELEASE = "command/update/release";

  /** To the vehicle, not retained, with any text: asks for the report and inventory again. */
  public static final String ASK = "command/update/ask";

  /** From the vehicle, retained: a {@link Report}. */
  public static final String REPORT = "update";

  /** From the vehicle, retained: how the {@link Inventory} differs from its base. */
  public static final String INVENTORY = "inventory";

  /** From the vehicle, retained and seldom sent: the base of the {@link Inventory}. */
  public static final String INVENTORY_BASE = "inventory/base";

  /** From the vehicle, retained: how a shadow estimator differs, in JSON; empty once it is gone. */
  public static final String SHADOW = "shadow";

  private UpdateTopics() {}

  /** To the vehicle, retained: one chunk of a parcel, counted from 0. */
  public static String part(Parcel parcel, int index) {
    return "command/parts/" + Hashes.shorten(parcel.sha256()) + "/" + index;
  }
}
