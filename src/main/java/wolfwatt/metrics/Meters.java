package wolfwatt.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.Locale;

/** Registers series that share some labels, converting to base units. */
record Meters(MeterRegistry registry, Tags tags) {
  static final double JOULES_PER_KWH = 3.6e6;
  private static final double KILO = 1000;

  /** These meters with more labels, given as names and values in turn. */
  Meters labelled(String... labels) {
    return new Meters(registry, tags.and(labels));
  }

  void put(Metric metric, double value) {
    if (metric.isCounter()) {
      // A counter holds its source weakly, so the source is something that lasts.
      FunctionCounter.builder(metric.key(), metric, unused -> value)
          .description(metric.help())
          .tags(tags)
          .register(registry);
    } else {
      double known = Double.isFinite(value) ? value : Double.NaN;
      Gauge.builder(metric.key(), () -> known)
          .description(metric.help())
          .tags(tags)
          .register(registry);
    }
  }

  void putFlag(Metric metric, boolean value) {
    put(metric, value ? 1 : 0);
  }

  void putKw(Metric metric, double kw) {
    put(metric, kw * KILO);
  }

  void putKg(Metric metric, double kg) {
    put(metric, kg * KILO);
  }

  void putKwh(Metric metric, double kwh) {
    put(metric, kwh * JOULES_PER_KWH);
  }

  void putSpan(Metric metric, Duration span) {
    put(metric, seconds(span));
  }

  /** A series for each constant, so that none comes and goes. */
  <E extends Enum<E>> void putChoice(Metric metric, String label, E chosen) {
    for (E each : chosen.getDeclaringClass().getEnumConstants()) {
      labelled(label, each.name().toLowerCase(Locale.ROOT)).putFlag(metric, each == chosen);
    }
  }

  static double seconds(Duration span) {
    return span.toSeconds() + span.toNanosPart() / 1e9;
  }
}
