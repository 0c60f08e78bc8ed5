package org.packgate.lib.mqtt;

import java.io.EOFException;
import java.io.IOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Objects;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;

/** Says why a connection failed, in a user's words. "It" is the broker. */
public final class Failures {
  private Failures() {}

  public static String describe(Throwable failure) {
    LinkException worded = find(failure, LinkException.class);
    if (worded != null) {
      return String.valueOf(worded.getMessage());
    }
    Throwable root = root(failure);
    if (find(failure, CertificateException.class) != null) {
      return "its certificate is refused: " + ofBrokerCertificate(root);
    }
    if (find(failure, SSLException.class) != null) {
      return "TLS failed (" + detail(root) + ")";
    }
    if (root instanceof UnknownHostException) {
      return "its name cannot be looked up";
    }
    if (root instanceof EOFException) {
      return "it closed the connection";
    }
    if (root instanceof MqttException refusal) {
      return switch (refusal.getReasonCode()) {
        case MqttException.REASON_CODE_FAILED_AUTHENTICATION,
            MqttException.REASON_CODE_NOT_AUTHORIZED ->
            "it refuses the login; check username and password";
        case MqttException.REASON_CODE_INVALID_CLIENT_ID -> "it refuses the client.id";
        case MqttException.REASON_CODE_CLIENT_TIMEOUT, MqttException.REASON_CODE_WRITE_TIMEOUT ->
            "it does not answer a ping";
        default -> detail(root);
      };
    }
    return detail(root);
  }

  private static String ofBrokerCertificate(Throwable root) {
    String detail = detail(root);
    if (root instanceof CertificateExpiredException) {
      return "it has expired (" + detail + "), or this machine's clock is wrong";
    }
    if (root instanceof CertificateNotYetValidException) {
      return "it is not valid yet (" + detail + "), or this machine's clock is wrong";
    }
    if (detail.startsWith("No name matching") || detail.startsWith("No subject alternative")) {
      return "it is for another host name (" + detail + ")";
    }
    return "it is not from a trusted authority (" + detail + "); check the ca.file";
  }

  /**
   * For a connection that ended after the broker asked for our certificate, and before it spoke
   * MQTT.
   */
  static String ofClientCertificate(@Nullable X509Certificate shown, Throwable failure) {
    if (shown == null) {
      return "it asks for a client certificate, and none is set";
    }
    String detail = detail(root(failure));
    String name = "the client certificate for " + shown.getSubjectX500Principal();
    Instant end = shown.getNotAfter().toInstant();
    if (detail.contains("certificate_expired") || end.isBefore(Instant.now())) {
      return "it refuses " + name + ", which expired at " + end;
    }
    if (detail.contains("unknown_ca")) {
      return "it refuses "
          + name
          + ", as it does not trust the issuer "
          + shown.getIssuerX500Principal();
    }
    return detail.contains("alert")
        ? "it refuses " + name + " (" + detail + ")"
        : "it closed the connection on seeing " + name + ", which it may not accept";
  }

  /**
   * For a connection that ended before the broker spoke MQTT. A broker hangs up on the wrong
   * protocol without a word.
   */
  static IOException ofSilence(boolean tls, IOException failure) {
    Throwable root = root(failure);
    if (tls && detail(root).contains("unrecognized SSL message")) {
      return new LinkException(
          "it does not speak TLS on this port; check the port, or start the address with tcp://",
          failure);
    }
    if (!(root instanceof EOFException || root instanceof SocketException)) {
      return failure;
    }
    return new LinkException(
        tls
            ? "it closed the connection during the TLS handshake; if this port is not for TLS, start the address with tcp://"
            : "it closed the connection without an answer; if this port is for TLS, start the address with ssl://",
        failure);
  }

  static <T extends Throwable> @Nullable T find(Throwable failure, Class<T> kind) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (kind.isInstance(cause)) {
        return kind.cast(cause);
      }
    }
    return null;
  }

  private static Throwable root(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : root(cause);
  }

  private static String detail(Throwable root) {
    return Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
  }
}
