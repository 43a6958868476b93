package wolfwatt.field.opcua;

import java.util.Map;
import java.util.Set;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaServiceFaultException;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;

/** What OPC UA's status codes mean to us. */
final class Statuses {
  private static final long CODE_BITS = 0xFFFF0000L;

  private static final Map<Long, String> HINTS =
      Map.of(
          StatusCodes.Bad_NodeIdUnknown, "the server has no such node",
          StatusCodes.Bad_AttributeIdInvalid, "the node is not a variable",
          StatusCodes.Bad_NotWritable, "the node is read-only",
          StatusCodes.Bad_UserAccessDenied, "it is read-only or hidden for this user",
          StatusCodes.Bad_TooManySessions, "the server has no room for another client");

  private static final Set<Long> REFUSALS =
      Set.of(
          StatusCodes.Bad_NodeIdUnknown,
          StatusCodes.Bad_NodeIdInvalid,
          StatusCodes.Bad_AttributeIdInvalid,
          StatusCodes.Bad_NotReadable,
          StatusCodes.Bad_UserAccessDenied,
          StatusCodes.Bad_SecurityModeInsufficient);

  private Statuses() {}

  static String name(StatusCode status) {
    return StatusCodes.lookup(status.value() & CODE_BITS)
        .map(entry -> entry[0])
        .orElseGet(() -> "status 0x%08X".formatted(status.value()));
  }

  static String explain(StatusCode status) {
    String hint = HINTS.get(status.value() & CODE_BITS);
    return hint == null ? name(status) : hint + " (" + name(status) + ")";
  }

  /** Bad and Uncertain values often carry a number, which must not be used. */
  static Quality quality(StatusCode status) {
    if (status.isGood()) {
      return Quality.GOOD;
    }
    if (status.isUncertain()) {
      return Quality.UNCERTAIN;
    }
    return REFUSALS.contains(status.value() & CODE_BITS) ? Quality.REFUSED : Quality.NO_VALUE;
  }

  /** A request that failed as a whole. */
  static LinkException failure(UaException cause) {
    long code = cause.getStatusCode().value();
    if (code == StatusCodes.Bad_Timeout) {
      return new LinkException(Quality.TIMEOUT, "the server did not answer in time");
    }
    if (code == StatusCodes.Bad_ConnectionRejected) {
      return new LinkException(Quality.UNREACHABLE, "cannot connect: " + cause.getMessage());
    }
    if (code == StatusCodes.Bad_ConnectionClosed) {
      return new LinkException(Quality.UNREACHABLE, "the connection was closed");
    }
    return cause instanceof UaServiceFaultException
        ? new LinkException(
            Quality.REFUSED, "the server refused: " + explain(cause.getStatusCode()))
        : new LinkException(
            Quality.MALFORMED,
            "the exchange broke down with "
                + name(cause.getStatusCode())
                + ": "
                + Values.printable(String.valueOf(cause.getMessage())));
  }
}
