package org.packgate.lib.mqtt;

import java.io.EOFException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Objects;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Says why a connection failed, in a user's words. */
public final class Failures {
  private Failures() {}

  public static String describe(Throwable failure) {
    Throwable root = failure;
    boolean certificate = false;
    boolean tls = false;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      root = cause;
      certificate |= cause instanceof CertificateException;
      tls |= cause instanceof SSLException;
    }
    String detail = Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
    if (certificate) {
      return "its certificate is refused ("
          + detail
          + "); check ca.file, the host name and this box's clock";
    }
    if (tls) {
      return "TLS failed (" + detail + ")";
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
        default -> detail;
      };
    }
    return detail;
  }
}
