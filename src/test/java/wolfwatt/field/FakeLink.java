package wolfwatt.field;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import wolfwatt.field.mqtt.MqttAddress;
import wolfwatt.time.SiteClock;

/** A device of named values. It takes MQTT addresses, only because they are the shortest. */
final class FakeLink implements Link, Endpoint {
  final Map<String, Double> values = new ConcurrentHashMap<>();
  final Map<String, Quality> refusals = new ConcurrentHashMap<>();
  final AtomicInteger polls = new AtomicInteger();
  final AtomicLong session = new AtomicLong();
  volatile boolean down;
  volatile Runnable onCall = () -> {};

  private final List<String> written = new CopyOnWriteArrayList<>();
  private SiteClock clock;

  /** What was written since the last call, as {@code name=value}. */
  List<String> takeWrites() {
    List<String> taken = List.copyOf(written);
    written.clear();
    return taken;
  }

  @Override
  public List<Reading> read(List<Address> addresses) throws LinkException {
    polls.incrementAndGet();
    call();
    return addresses.stream()
        .map(
            address ->
                Reading.good(values.getOrDefault(name(address), Double.NaN), clock.nanos(), ""))
        .toList();
  }

  @Override
  public void write(Address address, double value) throws LinkException {
    call();
    Quality refusal = refusals.get(name(address));
    if (refusal != null) {
      throw new LinkException(refusal, "no");
    }
    written.add(name(address) + "=" + Numbers.text(value));
  }

  @Override
  public Optional<Payload> fetch(Address address) {
    return Optional.ofNullable(values.get(name(address)))
        .map(value -> new Payload.Block(Instant.EPOCH, Duration.ofHours(1), new double[] {value}));
  }

  @Override
  public long session() {
    return session.get();
  }

  @Override
  public void close() {}

  @Override
  public Protocol protocol() {
    return Protocol.MQTT;
  }

  @Override
  public String describe() {
    return "fake";
  }

  @Override
  public Link open(LinkContext context) {
    clock = context.clock();
    return this;
  }

  private void call() throws LinkException {
    onCall.run();
    if (down) {
      throw new LinkException(Quality.UNREACHABLE, "unplugged");
    }
  }

  private static String name(Address address) {
    return ((MqttAddress) address).topic();
  }
}
