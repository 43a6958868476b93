package wolfwatt.field.mqtt;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import wolfwatt.field.LinkContext;
import wolfwatt.field.Payload;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;
import wolfwatt.field.mqtt.MqttAddress.State;
import wolfwatt.time.SiteClock;

/** The latest word on each watched address. Paho's thread fills it and the link's empties it. */
final class Inbox implements MqttSession.Listener {
  private final SiteClock clock;
  private final boolean lockStep;
  private final Map<String, Set<State>> watched = new HashMap<>();
  private final Map<State, Reading> readings = new HashMap<>();
  private final Set<State> unread = new HashSet<>();
  private final Map<String, Optional<Payload>> documents = new HashMap<>();

  Inbox(LinkContext context) {
    clock = context.clock();
    lockStep = context.lockStep();
  }

  /** Returns whether the address is new. */
  synchronized boolean watch(State address) {
    return watched.computeIfAbsent(address.topic(), topic -> new HashSet<>()).add(address);
  }

  /** Returns whether the topic is new. */
  synchronized boolean watchDocument(String topic) {
    boolean isNew = !documents.containsKey(topic);
    documents.putIfAbsent(topic, Optional.empty());
    return isNew;
  }

  synchronized Reading reading(State address) {
    Reading latest = readings.get(address);
    if (latest == null) {
      return Reading.bad(
          Quality.NO_DATA, clock.nanos(), "", "nothing has been published there yet");
    }
    // In lock-step the moment of arrival depends on the machine; that of the read does not.
    if (unread.remove(address) && lockStep) {
      latest =
          new Reading(
              latest.value(), latest.quality(), clock.nanos(), latest.raw(), latest.detail());
      readings.put(address, latest);
    }
    return latest;
  }

  synchronized Optional<Payload> document(String topic) {
    return documents.getOrDefault(topic, Optional.empty());
  }

  @Override
  public synchronized void hear(String topic, byte[] payload, boolean retained) {
    if (payload.length > 0) {
      documents.replace(topic, Optional.of(new Payload.Document(payload)));
    }
    Set<State> addresses = watched.get(topic);
    if (addresses != null) {
      Message message = new Message(payload, clock.nanos());
      addresses.forEach(address -> take(address, message, retained));
    }
  }

  private void take(State address, Message message, boolean retained) {
    // In lock-step the publisher waits for us, so what it left retained is the present.
    boolean ageUnknown = retained && !address.trustRetained() && !lockStep;
    Reading known = readings.get(address);
    if ((ageUnknown || message.omits(address)) && known != null && known.isGood()) {
      return;
    }
    Reading heard = message.read(address);
    readings.put(
        address,
        ageUnknown && heard.isGood()
            ? Reading.bad(
                Quality.STALE, heard.nanos(), heard.raw(), "a retained message, of unknown age")
            : heard);
    unread.add(address);
  }
}
