package wolfwatt.field.opcua;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;
import wolfwatt.field.LinkException;
import wolfwatt.field.Payload;
import wolfwatt.field.Quality;

/** Reads the forecast that a node holds: a document, or an array with its start time and step. */
final class Forecasts {
  private static final int HEADER_LENGTH = 2;
  private static final double LATEST_START_SECONDS = 1e10;
  private static final double LONGEST_STEP_SECONDS = 86_400;

  private Forecasts() {}

  /** A string, or an array of start time in Unix seconds, step in seconds, and the values. */
  static Optional<Payload> read(Session session, NodeId node) throws UaException, LinkException {
    Object held = value(session, node);
    if (held instanceof String text) {
      return document(text.getBytes(StandardCharsets.UTF_8));
    }
    if (held instanceof ByteString bytes) {
      return document(bytes.bytesOrEmpty());
    }
    double[] array = numbers(held);
    // A controller fills an array over several scans, so it must hold still between two reads.
    if (array.length <= HEADER_LENGTH || !Arrays.equals(array, numbers(value(session, node)))) {
      return Optional.empty();
    }
    if (held instanceof Float[]) {
      throw malformed(
          "a Float array cannot hold its start time to the second: use Double, or start_node");
    }
    return block(array[0], array[1], Arrays.copyOfRange(array, HEADER_LENGTH, array.length));
  }

  /** An array of values alone, whose start time must be the same before and after. */
  static Optional<Payload> read(Session session, NodeId node, NodeId startNode, Duration step)
      throws UaException, LinkException {
    double start = startSeconds(value(session, startNode));
    double[] values = numbers(value(session, node));
    boolean whole =
        values.length > 0
            && Arrays.equals(values, numbers(value(session, node)))
            && start == startSeconds(value(session, startNode));
    return whole ? block(start, (double) step.toSeconds(), values) : Optional.empty();
  }

  private static Optional<Payload> document(byte[] bytes) {
    return bytes.length == 0 ? Optional.empty() : Optional.of(new Payload.Document(bytes));
  }

  private static Optional<Payload> block(double startSeconds, double stepSeconds, double[] values)
      throws LinkException {
    if (startSeconds == 0) {
      return Optional.empty();
    }
    if (!(startSeconds > 0
        && startSeconds < LATEST_START_SECONDS
        && stepSeconds >= 1
        && stepSeconds <= LONGEST_STEP_SECONDS)) {
      throw malformed(
          "a forecast needs a start in Unix seconds and a step of 1 to 86400 seconds, not "
              + startSeconds
              + " and "
              + stepSeconds);
    }
    return Optional.of(
        new Payload.Block(
            Instant.ofEpochSecond(Math.round(startSeconds)),
            Duration.ofSeconds(Math.round(stepSeconds)),
            values));
  }

  private static @Nullable Object value(Session session, NodeId node)
      throws UaException, LinkException {
    DataValue data = session.read(node, AttributeId.Value);
    Quality quality = Statuses.quality(data.statusCode());
    if (quality == Quality.REFUSED) {
      throw new LinkException(quality, Statuses.explain(data.statusCode()));
    }
    return quality == Quality.GOOD ? data.value().value() : null;
  }

  private static double startSeconds(@Nullable Object held) throws LinkException {
    if (held instanceof DateTime time) {
      return (double) Math.max(0, time.getJavaInstant().getEpochSecond());
    }
    return held == null
        ? 0
        : Values.number(held)
            .orElseThrow(() -> malformed("start_node holds neither a DateTime nor Unix seconds"));
  }

  private static double[] numbers(@Nullable Object held) throws LinkException {
    if (held instanceof Number[] array) {
      return Arrays.stream(array)
          .mapToDouble(Number::doubleValue)
          .map(value -> Double.isFinite(value) ? value : Double.NaN)
          .toArray();
    }
    if (held == null) {
      return new double[0];
    }
    throw malformed("the node holds no forecast: it is not an array of numbers or a document");
  }

  private static LinkException malformed(String cause) {
    return new LinkException(Quality.MALFORMED, cause);
  }
}
