package org.packgate.lib.mqtt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One block of a PEM file (RFC 7468). Text around the blocks is ignored. */
record Pem(String label, String body) {
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----((?:[^-]++|-(?!----))*+)(-----END )?");

  static List<Pem> read(Path file) throws IOException {
    List<Pem> blocks = new ArrayList<>();
    Matcher block = BLOCK.matcher(SecretFiles.text(file));
    while (block.find()) {
      if (block.group(3) == null) {
        throw new IOException("is cut short: its " + block.group(1) + " has no END line");
      }
      blocks.add(new Pem(block.group(1), block.group(2)));
    }
    return blocks;
  }

  static List<X509Certificate> certificates(Path file) throws IOException {
    List<X509Certificate> certificates = new ArrayList<>();
    for (Pem block : read(file)) {
      if (block.label.endsWith("CERTIFICATE")) {
        try {
          certificates.add(
              (X509Certificate)
                  CertificateFactory.getInstance("X.509")
                      .generateCertificate(new ByteArrayInputStream(block.bytes())));
        } catch (CertificateException e) {
          throw new IOException(
              "has a damaged certificate, number " + (certificates.size() + 1), e);
        }
      }
    }
    if (certificates.isEmpty()) {
      throw new IOException("holds no PEM certificate");
    }
    return certificates;
  }

  byte[] bytes() throws IOException {
    try {
      return Base64.getDecoder().decode(body.replaceAll("[\\s\\h]", ""));
    } catch (IllegalArgumentException e) {
      throw new IOException("is damaged: its " + label + " is not Base64");
    }
  }

  /** Leaves out what may be a key. */
  @Override
  public String toString() {
    return label;
  }
}
