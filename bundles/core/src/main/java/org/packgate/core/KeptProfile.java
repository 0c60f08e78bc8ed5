package org.packgate.core;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.packgate.api.pack.CellProfile;
import org.packgate.api.settings.Folders;
import org.packgate.api.state.StateReader;
import org.packgate.api.state.StateWriter;
import org.packgate.lib.durable.SealedFile;
import org.packgate.lib.profiles.ProfileReader;
import org.packgate.lib.profiles.ProfileWriter;
import org.packgate.lib.profiles.Profiles;

/** Loads a user's cell profile, and keeps a copy for the day that its file is damaged or gone. */
final class KeptProfile {
  private final Folders folders;
  private final Consumer<String> warnings;
  private final SealedFile copy;

  KeptProfile(Folders folders, Consumer<String> warnings) {
    this.folders = folders;
    this.warnings = warnings;
    copy = new SealedFile(folders.data().resolve("state/profile"), "PGPR", 1);
  }

  CellProfile load(String cell) throws IOException {
    if (Profiles.isShipped(cell)) {
      return Profiles.load(cell, folders::configured);
    }
    byte[] kept = copy.read(warnings).map(SealedFile.Content::bytes).orElse(new byte[0]);
    CellProfile profile;
    try {
      profile = Profiles.load(cell, folders::configured);
    } catch (IOException e) {
      StateReader in = new StateReader(kept);
      if (kept.length == 0 || !in.getString().equals(cell)) {
        throw e;
      }
      warnings.accept(e.getMessage() + "; the last good copy stays in use");
      return ProfileReader.read(in.getString(), cell);
    }
    keep(new StateWriter().putString(cell).putString(ProfileWriter.write(profile)).toBytes(), kept);
    return profile;
  }

  private void keep(byte[] fresh, byte[] kept) {
    try {
      if (!Arrays.equals(fresh, kept)) {
        copy.write(fresh);
      }
    } catch (IOException e) {
      warnings.accept("cannot keep a copy of the cell profile: " + e.getMessage());
    }
  }
}
