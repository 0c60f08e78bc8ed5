package org.packgate.lib.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A certificate authority for tests, which writes PEM files. The JDK's keytool makes each
 * certificate once in a JVM.
 */
public final class Certificates {
  private static final String STORE_PASSWORD = "testing";
  private static final String LOOPBACK = "SAN=ip:127.0.0.1,dns:localhost";
  private static final Map<String, byte[]> STORES = new HashMap<>();

  /** A certificate and its PKCS#8 key. */
  public record Issued(Path certificate, Path key) {}

  private final Path folder;
  private final String name;

  /** Authorities of different names do not trust each other. */
  public Certificates(Path folder, String name) {
    this.folder = folder;
    this.name = name;
  }

  public Path authority() throws IOException {
    return make("authority", "-dname", "CN=" + name, "-keyalg", "EC", "-ext", "bc:c").certificate();
  }

  /** For 127.0.0.1 and localhost. */
  public Issued broker() throws IOException {
    return issue("broker", "EC", "-ext", LOOPBACK);
  }

  public Issued client(String commonName) throws IOException {
    return issue(commonName, "EC");
  }

  /** For loopback too, so that it serves a broker or a client. */
  public Issued expired() throws IOException {
    return issue("expired", "EC", "-ext", LOOPBACK, "-startdate", "-200d");
  }

  /** With a key of RSA, EC or Ed25519, and further options of keytool. */
  public Issued issue(String commonName, String algorithm, String... options) throws IOException {
    authority();
    return make(
        commonName,
        Stream.concat(
                Stream.of(
                    "-dname", "CN=" + commonName, "-keyalg", algorithm, "-signer", "authority"),
                Stream.of(options))
            .toArray(String[]::new));
  }

  public static String pem(String label, byte[] der) {
    return "-----BEGIN "
        + label
        + "-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der)
        + "\n-----END "
        + label
        + "-----\n";
  }

  private Issued make(String alias, String... options) throws IOException {
    Path file = Files.createDirectories(folder).resolve(name + ".jks");
    try {
      KeyStore store = KeyStore.getInstance("JKS");
      synchronized (STORES) {
        byte[] known = STORES.get(name);
        store.load(
            known == null ? null : new ByteArrayInputStream(known), STORE_PASSWORD.toCharArray());
        if (!store.containsAlias(alias)) {
          try (OutputStream out = Files.newOutputStream(file)) {
            store.store(out, STORE_PASSWORD.toCharArray());
          }
          keytool(file, alias, options);
          STORES.put(name, Files.readAllBytes(file));
          store = KeyStore.getInstance(file.toFile(), STORE_PASSWORD.toCharArray());
        }
      }
      return new Issued(
          Files.writeString(
              folder.resolve(name + "-" + alias + ".crt"),
              pem("CERTIFICATE", store.getCertificate(alias).getEncoded())),
          Files.writeString(
              folder.resolve(name + "-" + alias + ".key"),
              pem("PRIVATE KEY", store.getKey(alias, STORE_PASSWORD.toCharArray()).getEncoded())));
    } catch (GeneralSecurityException | InterruptedException e) {
      throw new IOException(e);
    }
  }

  private static void keytool(Path store, String alias, String... options)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-J-XX:TieredStopAtLevel=1",
                "-genkeypair",
                "-keystore",
                store.toString(),
                "-storetype",
                "JKS",
                "-storepass",
                STORE_PASSWORD,
                "-keypass",
                STORE_PASSWORD,
                "-alias",
                alias));
    command.addAll(List.of(options));
    Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(keytool.getInputStream().readAllBytes(), UTF_8);
    if (keytool.waitFor() != 0) {
      throw new IOException(said);
    }
  }
}
