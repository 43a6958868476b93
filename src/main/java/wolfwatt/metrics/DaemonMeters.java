package wolfwatt.metrics;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import wolfwatt.control.Alarm;
import wolfwatt.control.Overrides;
import wolfwatt.field.LinkHealth;
import wolfwatt.status.Status;
import wolfwatt.status.Status.RaisedAlarm;

/** The cycle, the connections, and whatever needs an operator or was asked for by one. */
final class DaemonMeters {
  private DaemonMeters() {}

  static void put(Meters site, Status status, Duration sinceLastCycle) {
    site.putChoice(Metric.STATE, "state", status.state());
    site.putChoice(Metric.MODE, "mode", status.mode());
    site.putChoice(Metric.CORRECTION, "reason", status.correction());
    site.put(Metric.CYCLES_TOTAL, (double) status.activity().cycles());
    site.putSpan(Metric.CYCLE_DURATION_SECONDS, status.activity().cycleWork());
    site.putSpan(Metric.CYCLE_PERIOD_SECONDS, status.activity().cycle());
    site.putSpan(Metric.CYCLE_AGE_SECONDS, sinceLastCycle);
    status.connections().forEach(link -> putConnection(site, link));
    putAlarms(site, status.alarms(), status.time());
    putOverrides(site, status.overrides());
  }

  private static void putConnection(Meters site, LinkHealth link) {
    Meters meters = site.labelled("connection", link.name(), "protocol", link.protocol().key());
    meters.putFlag(Metric.CONNECTION_UP, link.up());
    meters.put(Metric.CONNECTION_READS_TOTAL, (double) link.reads());
    meters.put(Metric.CONNECTION_WRITES_TOTAL, (double) link.writes());
    meters.put(Metric.CONNECTION_FAILURES_TOTAL, (double) link.failures());
  }

  private static void putAlarms(Meters site, List<RaisedAlarm> alarms, Instant now) {
    for (Alarm.Kind kind : Alarm.Kind.values()) {
      long count = alarms.stream().filter(raised -> raised.alarm().kind() == kind).count();
      site.labelled("kind", kind.key()).put(Metric.ALARMS, (double) count);
    }
    for (RaisedAlarm raised : alarms) {
      site.labelled("kind", raised.alarm().kind().key(), "subject", raised.alarm().subject())
          .putSpan(Metric.ALARM_AGE_SECONDS, Duration.between(raised.since(), now));
    }
  }

  private static void putOverrides(Meters site, Overrides overrides) {
    site.labelled("kind", "hold").put(Metric.OVERRIDES, overrides.holds().size());
    site.labelled("kind", "out_of_service").put(Metric.OVERRIDES, overrides.outOfService().size());
    site.labelled("kind", "reserve").put(Metric.OVERRIDES, overrides.reservesKwh().size());
    site.labelled("kind", "weights").putFlag(Metric.OVERRIDES, overrides.weights().isPresent());
    site.labelled("kind", "shadow").putFlag(Metric.OVERRIDES, overrides.shadow());
  }
}
