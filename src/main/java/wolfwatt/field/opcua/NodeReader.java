package wolfwatt.field.opcua;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaServiceFaultException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.field.LinkContext;
import wolfwatt.field.Reading;

/** A session's readings: from its subscription while that is known to be alive, else by asking. */
final class NodeReader {
  private static final Logger LOG = LoggerFactory.getLogger(NodeReader.class);
  private static final Duration RESUBSCRIBE_PAUSE = Duration.ofMinutes(1);

  private final Session session;
  private final OpcUaEndpoint endpoint;
  private final LinkContext context;
  private final Set<NodeId> written = new HashSet<>();
  private @Nullable Subscription subscription;
  private OptionalLong refusedNanos = OptionalLong.empty();

  NodeReader(Session session, OpcUaEndpoint endpoint, LinkContext context) {
    this.session = session;
    this.endpoint = endpoint;
    this.context = context;
  }

  /** From now on the node is asked for, as a subscription would show it from before the write. */
  void noteWrite(NodeId node) {
    written.add(node);
  }

  Map<NodeId, Reading> read(List<NodeId> nodes) throws UaException {
    Map<NodeId, Reading> readings = new HashMap<>();
    if (!context.lockStep()) {
      List<NodeId> watched = nodes.stream().filter(node -> !written.contains(node)).toList();
      subscribe(watched)
          .ifPresent(
              live ->
                  watched.forEach(
                      node ->
                          live.reading(node).ifPresent(reading -> readings.put(node, reading))));
    }
    List<NodeId> missing =
        nodes.stream().filter(node -> !readings.containsKey(node)).distinct().toList();
    List<DataValue> values = session.read(missing, AttributeId.Value);
    long nanos = context.clock().nanos();
    for (int i = 0; i < missing.size(); i++) {
      readings.put(missing.get(i), Values.reading(values.get(i), nanos));
    }
    return readings;
  }

  private Optional<Subscription> subscribe(List<NodeId> nodes) throws UaException {
    if (nodes.isEmpty()
        || (refusedNanos.isPresent()
            && context.clock().since(refusedNanos.getAsLong()).compareTo(RESUBSCRIBE_PAUSE) < 0)) {
      return Optional.empty();
    }
    try {
      Subscription current = subscription;
      if (current != null && current.hasEnded()) {
        subscription = null;
        current.delete();
        current = null;
      }
      if (current == null) {
        current = Subscription.create(session, endpoint, context.clock());
        subscription = current;
      }
      current.watch(nodes);
      return Optional.of(current);
    } catch (UaServiceFaultException e) {
      LOG.debug(
          "{}: polling, because subscribing failed with {}",
          context.name(),
          Statuses.name(e.getStatusCode()));
      refusedNanos = OptionalLong.of(context.clock().nanos());
      return Optional.empty();
    }
  }
}
