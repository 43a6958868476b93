package wolfwatt.daemon;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import wolfwatt.control.Alarm;
import wolfwatt.status.LogEntry;
import wolfwatt.status.LogEntry.Kind;
import wolfwatt.status.Sample;
import wolfwatt.status.Status.RaisedAlarm;
import wolfwatt.store.StateStore;
import wolfwatt.time.SiteClock;

/** The record of what happened: it goes to the log and the store, and the latest stays at hand. */
final class Journal {
  private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
  private static final Duration SAMPLES_AT_HAND = Duration.ofHours(24);
  private static final int ENTRIES_AT_HAND = 100;
  private static final Pattern NUMBER = Pattern.compile("[-\\d.]+");

  private final SiteClock clock;
  private final StateStore store;
  private final boolean quiet;
  private final Deque<Sample> samples;
  private final Deque<LogEntry> entries;
  private final Map<String, Set<String>> toldCauses = new HashMap<>();
  private Map<String, RaisedAlarm> standing = Map.of();

  /** A {@code quiet} journal logs at debug level, for callers that tell the story themselves. */
  Journal(SiteClock clock, StateStore store, boolean quiet) {
    this.clock = clock;
    this.store = store;
    this.quiet = quiet;
    samples =
        new ArrayDeque<>(store.read().samples(clock.now().minus(SAMPLES_AT_HAND), clock.now()));
    entries = new ArrayDeque<>(store.read().log(ENTRIES_AT_HAND, false));
  }

  synchronized void note(Kind kind, String subject, String text) {
    LogEntry entry = new LogEntry(clock.now(), kind, subject, text);
    store.save(entry);
    Level level = kind == Kind.ALARM ? Level.WARN : Level.INFO;
    LOG.atLevel(quiet || kind == Kind.COMMAND ? Level.DEBUG : level)
        .log("{}: {}", kind.key(), text);
    if (kind != Kind.COMMAND) {
      entries.addLast(entry);
      if (entries.size() > ENTRIES_AT_HAND) {
        entries.removeFirst();
      }
    }
  }

  synchronized void add(Sample sample) {
    store.save(sample);
    while (!samples.isEmpty() && !samples.getLast().time().isBefore(sample.time())) {
      samples.removeLast();
    }
    samples.addLast(sample);
    while (samples.getFirst().time().isBefore(sample.time().minus(SAMPLES_AT_HAND))) {
      samples.removeFirst();
    }
  }

  /** Takes the alarms that stand now, and notes which have come and gone. */
  synchronized List<RaisedAlarm> update(List<Alarm> alarms) {
    Map<String, RaisedAlarm> now = new LinkedHashMap<>();
    for (Alarm alarm : alarms) {
      RaisedAlarm before = standing.get(alarm.id());
      now.putIfAbsent(
          alarm.id(), new RaisedAlarm(alarm, before == null ? clock.now() : before.since()));
      // A new cause is news, but the same one with other numbers is not.
      if (toldCauses
          .computeIfAbsent(alarm.id(), id -> new HashSet<>())
          .add(NUMBER.matcher(alarm.cause()).replaceAll(""))) {
        note(Kind.ALARM, alarm.subject(), alarm.cause());
      }
    }
    standing.forEach(
        (id, raised) -> {
          if (!now.containsKey(id)) {
            note(Kind.CLEARED, raised.alarm().subject(), raised.alarm().cause());
          }
        });
    standing = now;
    toldCauses.keySet().retainAll(now.keySet());
    return List.copyOf(now.values());
  }

  synchronized List<Sample> samples() {
    return List.copyOf(samples);
  }

  synchronized List<LogEntry> entries() {
    return List.copyOf(entries);
  }
}
