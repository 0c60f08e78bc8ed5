package org.packgate.cli.release;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.packgate.launcher.BundleJar;
import org.packgate.lib.release.Inventory;
import org.packgate.lib.release.Item;
import org.packgate.lib.release.Parcel;
import org.packgate.lib.text.TextFiles;

/** A jar or file to be sent, as it was when it was read. */
public final class Content {
  final Item.Kind kind;
  final String name;
  final byte[] bytes;
  final Parcel parcel;

  Content(Item.Kind kind, String name, byte[] bytes) {
    this.kind = kind;
    this.name = name;
    this.bytes = bytes;
    parcel = Parcel.of(bytes);
  }

  /** A bundle, to run as a {@code BUNDLE} or a {@code SHADOW}. */
  public static Content jar(Item.Kind kind, Path file) throws IOException {
    byte[] bytes = read(file);
    return checked(file, new Content(kind, symbolicName(file), bytes));
  }

  /** A file of the configuration. */
  public static Content file(String name, Path file) throws IOException {
    return checked(file, new Content(Item.Kind.FILE, name, read(file)));
  }

  Item item(Item.@Nullable Patch patch) {
    return new Item(kind, name, parcel, patch);
  }

  /** The hash of what a vehicle has in this one's place, or else empty. */
  String present(Inventory inventory) {
    if (kind == Item.Kind.FILE) {
      return inventory.files().getOrDefault(name, "");
    }
    Inventory.Jar jar =
        (kind == Item.Kind.SHADOW ? inventory.shadow() : inventory.bundles()).get(name);
    return jar == null ? "" : jar.sha256();
  }

  boolean runsIn(Inventory inventory) {
    return present(inventory).equals(parcel.sha256());
  }

  static String symbolicName(Path file) throws IOException {
    return BundleJar.read(file, file.toString()).name();
  }

  private static Content checked(Path file, Content content) throws IOException {
    try {
      content.item(null);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
    return content;
  }

  static byte[] read(Path file) throws IOException {
    try (InputStream in = TextFiles.open(file)) {
      byte[] bytes = in.readNBytes(Parcel.MOST_BYTES + 1);
      if (bytes.length > Parcel.MOST_BYTES) {
        throw new IOException(file + ": is over the limit of " + (Parcel.MOST_BYTES >> 20) + " MB");
      }
      return bytes;
    }
  }
}
