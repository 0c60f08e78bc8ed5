package org.packgate.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyPair;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.packgate.lib.durable.DurableFiles;
import org.packgate.lib.release.KeyFiles;
import org.packgate.lib.release.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Makes the key pair that signs releases. */
@Command(
    name = "keygen",
    description = "Makes fleet.key, which signs releases, and fleet.pub, which vehicles trust.",
    footer = "  packgate keygen --out keys")
public final class KeygenCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where to write them. A key that is there is never replaced.")
  Path folder = Path.of("");

  @Override
  public Integer call() throws IOException {
    Path secret = folder.resolve("fleet.key");
    Path open = folder.resolve("fleet.pub");
    for (Path file : List.of(secret, open)) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new IOException(
            file + ": is there already, and vehicles may depend on it; choose another folder");
      }
    }
    KeyPair pair = Keys.generate();
    DurableFiles.createFolder(folder);
    create(secret, KeyFiles.pem(pair.getPrivate()), "rw-------");
    try {
      create(open, KeyFiles.pem(pair.getPublic()), "rw-r--r--");
    } catch (IOException e) {
      Files.delete(secret);
      throw e;
    }
    DurableFiles.syncFolder(folder);
    System.out.println(secret + ": signs releases; keep it secret, with a backup");
    System.out.println(open + ": goes on each vehicle, as trusted.key in packgate.update.cfg");
    System.out.println("Fingerprint: " + Keys.fingerprint(pair.getPublic()));
    return 0;
  }

  private static void create(Path file, String text, String permissions) throws IOException {
    FileChannel out =
        FileChannel.open(
            file,
            Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions)));
    try (out) {
      for (ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(UTF_8)); bytes.hasRemaining(); ) {
        out.write(bytes);
      }
      out.force(true);
    } catch (IOException e) {
      Files.delete(file);
      throw e;
    }
  }
}
