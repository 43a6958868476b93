package wolfwatt.field.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSubscriptionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSubscriptionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteSubscriptionsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteSubscriptionsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.NotificationMessage;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.StatusChangeNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.SubscriptionAcknowledgement;
import wolfwatt.field.Reading;
import wolfwatt.time.SiteClock;

/**
 * The values that a server reports by itself.
 *
 * <p>A server sends only changes, so silence may mean steady or dead. It is asked for a keep-alive
 * in every quiet interval, and a value counts as true at the time of the last message of either
 * kind.
 */
final class Subscription {
  private static final int LIFETIME_INTERVALS = 60;
  private static final int ITEMS_PER_CALL = 100;

  private final Session session;
  private final SiteClock clock;
  private final Duration interval;
  private final UInteger id;
  private final Duration longestSilence;
  private final Set<NodeId> asked = new HashSet<>();
  private final List<NodeId> byHandle = new CopyOnWriteArrayList<>();
  private final Map<NodeId, DataValue> latest = new HashMap<>();
  private long heardNanos;
  private volatile boolean ended;

  private Subscription(
      Session session,
      SiteClock clock,
      OpcUaEndpoint endpoint,
      CreateSubscriptionResponse granted) {
    this.session = session;
    this.clock = clock;
    interval = endpoint.sampleEvery();
    id = granted.getSubscriptionId();
    double keepAliveMillis =
        granted.getRevisedPublishingInterval()
            * granted.getRevisedMaxKeepAliveCount().doubleValue();
    longestSilence =
        Duration.ofMillis((long) Math.max(0, Math.min(2 * keepAliveMillis, 3.6e6)))
            .plus(endpoint.timeout());
  }

  static Subscription create(Session session, OpcUaEndpoint endpoint, SiteClock clock)
      throws UaException {
    Subscription subscription =
        new Subscription(
            session,
            clock,
            endpoint,
            session.call(
                CreateSubscriptionResponse.class,
                new CreateSubscriptionRequest(
                    session.header(),
                    (double) endpoint.sampleEvery().toMillis(),
                    uint(LIFETIME_INTERVALS),
                    uint(1),
                    uint(0),
                    true,
                    ubyte(0))));
    subscription.listen(new SubscriptionAcknowledgement[0]);
    return subscription;
  }

  /** Whether the server has dropped it, or has stayed silent for longer than it promised. */
  boolean hasEnded() {
    return ended;
  }

  /** Adds the nodes that are new. One that the server will not watch simply never has a value. */
  void watch(Collection<NodeId> nodes) throws UaException {
    List<MonitoredItemCreateRequest> items = new ArrayList<>();
    for (NodeId node : nodes) {
      if (asked.add(node)) {
        items.add(
            new MonitoredItemCreateRequest(
                new ReadValueId(node, AttributeId.Value.uid(), null, QualifiedName.NULL_VALUE),
                MonitoringMode.Reporting,
                new MonitoringParameters(
                    uint(byHandle.size()), (double) interval.toMillis(), null, uint(1), true)));
        byHandle.add(node);
      }
    }
    for (int from = 0; from < items.size(); from += ITEMS_PER_CALL) {
      MonitoredItemCreateRequest[] batch =
          items
              .subList(from, Math.min(items.size(), from + ITEMS_PER_CALL))
              .toArray(MonitoredItemCreateRequest[]::new);
      session.call(
          CreateMonitoredItemsResponse.class,
          new CreateMonitoredItemsRequest(session.header(), id, TimestampsToReturn.Server, batch));
    }
  }

  /** A node's value, if the server has vouched for it within the last few intervals. */
  synchronized Optional<Reading> reading(NodeId node) {
    DataValue value = latest.get(node);
    return value == null || ended || clock.since(heardNanos).compareTo(interval.multipliedBy(3)) > 0
        ? Optional.empty()
        : Optional.of(Values.reading(value, heardNanos));
  }

  void delete() throws UaException {
    ended = true;
    session.call(
        DeleteSubscriptionsResponse.class,
        new DeleteSubscriptionsRequest(session.header(), new UInteger[] {id}));
  }

  /** One request at a time, so that messages can be neither lost nor reordered. */
  private void listen(SubscriptionAcknowledgement[] received) {

    session
        .send(new PublishRequest(session.header(longestSilence), received))
        .thenAccept(reply -> accept((PublishResponse) reply))
        .exceptionally(
            failure -> {
              ended = true;
              return null;
            });
  }

  private synchronized void accept(PublishResponse reply) {
    NotificationMessage message = reply.getNotificationMessage();
    List<ExtensionObject> notifications = Session.listOf(message.getNotificationData());
    if (reply.getSubscriptionId().equals(id)) {
      notifications.stream().map(session::decode).forEach(this::apply);
      if (!reply.getMoreNotifications()) {
        heardNanos = clock.nanos();
      }
    }
    if (!ended) {
      listen(
          notifications.isEmpty()
              ? new SubscriptionAcknowledgement[0]
              : new SubscriptionAcknowledgement[] {
                new SubscriptionAcknowledgement(
                    reply.getSubscriptionId(), message.getSequenceNumber())
              });
    }
  }

  private void apply(Object notification) {
    if (notification instanceof DataChangeNotification changes) {
      for (MonitoredItemNotification change : Session.listOf(changes.getMonitoredItems())) {
        latest.put(byHandle.get(change.getClientHandle().intValue()), change.getValue());
      }
    } else if (notification instanceof StatusChangeNotification) {
      ended = true;
    }
  }
}
