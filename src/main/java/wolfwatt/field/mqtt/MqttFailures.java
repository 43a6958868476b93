package wolfwatt.field.mqtt;

import java.net.ConnectException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttException;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;
import wolfwatt.input.Durations;

/** Says why a call to a broker failed, and what to do about it. */
final class MqttFailures {
  private MqttFailures() {}

  static LinkException ofCall(MqttException failure, MqttEndpoint broker) {
    return failure.getReasonCode() == MqttException.REASON_CODE_CLIENT_TIMEOUT
        ? timeout(broker)
        : new LinkException(
            Quality.UNREACHABLE,
            "the broker closed the connection"
                + broker
                    .clientId()
                    .map(id -> "; does another client use the id " + id + "?")
                    .orElse(""));
  }

  static LinkException timeout(MqttEndpoint broker) {
    return new LinkException(
        Quality.TIMEOUT, "the broker did not answer within " + Durations.format(broker.timeout()));
  }

  static LinkException ofConnect(MqttException failure, MqttEndpoint broker) {
    return failure.getReasonCode() == MqttException.REASON_CODE_CLIENT_TIMEOUT
        ? timeout(broker)
        : new LinkException(Quality.UNREACHABLE, whyNotConnected(failure, broker));
  }

  private static String whyNotConnected(MqttException failure, MqttEndpoint broker) {
    return switch (failure.getReasonCode()) {
      case MqttException.REASON_CODE_FAILED_AUTHENTICATION,
          MqttException.REASON_CODE_NOT_AUTHORIZED ->
          broker.login().isPresent()
              ? "the broker refused the username or password"
              : "the broker wants a login: set username and password";
      case MqttException.REASON_CODE_INVALID_CLIENT_ID ->
          "the broker refused the client id: set client_id";
      case MqttException.REASON_CODE_INVALID_PROTOCOL_VERSION ->
          "the broker does not speak MQTT 3.1.1";
      case MqttException.REASON_CODE_BROKER_UNAVAILABLE -> "the broker says that it is unavailable";
      default -> belowMqtt(failure, broker);
    };
  }

  private static String belowMqtt(Throwable failure, MqttEndpoint broker) {
    if (causedBy(failure, UnknownHostException.class)) {
      return "the host name " + broker.host() + " is not known";
    }
    if (causedBy(failure, ConnectException.class)) {
      return "nothing listens at " + broker.host() + ":" + broker.port();
    }
    String said =
        String.valueOf(
            causes(failure).reduce((outer, inner) -> inner).orElse(failure).getMessage());
    return broker
        .tls()
        .map(tls -> inTls(failure, tls, broker.host(), said))
        .orElseGet(
            () ->
                said.equals("null") || said.contains("reset")
                    ? "the broker closed the connection; if this is its TLS port, write ssl://"
                    : "cannot connect: " + said);
  }

  private static String inTls(Throwable failure, MqttTls tls, String host, String said) {
    if (causedBy(failure, CertificateExpiredException.class)
        || causedBy(failure, CertificateNotYetValidException.class)) {
      return "we do not trust the broker's certificate, which is not valid today ("
          + said
          + "): renew it, or set this computer's clock";
    }
    if (causedBy(failure, CertPathBuilderException.class)
        || causedBy(failure, CertPathValidatorException.class)) {
      return "we do not trust the broker's certificate: put the certificate of the CA that signed it in "
          + tls.ca().map(Path::toString).orElse("a file, and name that with the key ca");
    }
    if (causedBy(failure, CertificateException.class)) {
      return "the broker's certificate was not made for "
          + host
          + ": use the name that it holds ("
          + said
          + ")";
    }
    String guess =
        tls.identity()
            .map(
                identity ->
                    "does not trust our certificate "
                        + identity.certificate()
                        + ": add the CA that signed it to the broker's CA file")
            .orElse("wants a client certificate: set certificate and key");
    // Without an alert there is no telling a broker that speaks no TLS from one that hung up.
    return "the broker ended the TLS handshake ("
        + said
        + "), probably because it "
        + guess
        + (said.contains("alert") ? "" : "; or, if this is its plain port, write tcp://");
  }

  private static boolean causedBy(Throwable failure, Class<? extends Throwable> kind) {
    return causes(failure).anyMatch(kind::isInstance);
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
  }
}
