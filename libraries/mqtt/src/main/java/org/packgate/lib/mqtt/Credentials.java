package org.packgate.lib.mqtt;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Who we are to the broker, and whom we trust. Files are read at each connection, so a renewed one
 * needs no restart.
 *
 * <p>The message of each {@code check} follows the name of the file that it checks.
 *
 * @param username empty for none
 * @param password empty for none; {@code passwordFile} goes before it
 * @param authorities a PEM file of the certificates to trust; null for the system's
 * @param certificate a PEM file of our certificate and its chain
 * @param key a PEM file of its private key; null if the certificate's file holds it
 */
public record Credentials(
    String username,
    String password,
    @Nullable Path passwordFile,
    @Nullable Path authorities,
    @Nullable Path certificate,
    @Nullable Path key) {
  public static final Credentials NONE = new Credentials("", "", null, null, null, null);

  public static void checkPassword(Path file) throws IOException {
    SecretFiles.password(file);
  }

  public static void checkAuthorities(Path file) throws IOException {
    Pem.certificates(file);
  }

  public static void checkCertificate(Path file) throws IOException {
    Pem.certificates(file);
  }

  /** For a certificate that passed its check. The two may be one file. */
  public static void checkKey(Path key, Path certificate) throws IOException {
    Identity.read(key, Pem.certificates(certificate));
  }

  String presentPassword() throws IOException {
    return passwordFile == null ? password : SecretFiles.named(passwordFile, SecretFiles::password);
  }

  /** Leaves out the password. */
  @Override
  public String toString() {
    return "Credentials[" + username + "]";
  }
}
