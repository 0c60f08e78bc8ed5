package org.packgate.launcher;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.packgate.lib.durable.DurableFiles;

/** Keeps a second gateway off a data folder. The kernel frees it however the process ends. */
final class DataLock implements AutoCloseable {
  private final FileChannel channel;

  DataLock(Path dataFolder) throws IOException {
    boolean readOnly = Scratch.isOnReadOnlyDisk(dataFolder);
    try {
      if (!Files.exists(dataFolder)) {
        DurableFiles.createFolder(dataFolder);
        // Native libraries are unpacked in it, so no other user may reach in.
        Files.setPosixFilePermissions(dataFolder, PosixFilePermissions.fromString("rwx------"));
      }
      Path file = dataFolder.resolve("lock");
      channel =
          readOnly
              ? FileChannel.open(file)
              : FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (FileSystemException e) {
      throw new IOException(dataFolder + ": is not a folder that this user can write to", e);
    }
    if (channel.tryLock(0, Long.MAX_VALUE, readOnly) == null) {
      channel.close();
      throw new IOException(
          dataFolder + ": another gateway is already running on this data folder");
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
