package wolfwatt.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import wolfwatt.status.JsonValues;
import wolfwatt.status.Sample;

/** The past day as means over a few minutes, which is all that a chart can show. */
final class HistoryJson {
  private static final Duration STEP = Duration.ofMinutes(5);

  private HistoryJson() {}

  static ObjectNode write(List<Sample> samples, Duration cycle) {
    long stepSeconds = Math.max(STEP.toSeconds(), cycle.toSeconds());
    ObjectNode node = JsonValues.object().put("step_s", stepSeconds);
    ArrayNode steps = node.putArray("steps");
    samples.stream()
        .collect(
            Collectors.groupingBy(
                sample -> Math.floorDiv(sample.time().getEpochSecond(), stepSeconds),
                TreeMap::new,
                Collectors.toList()))
        .forEach(
            (index, within) -> steps.add(step(Instant.ofEpochSecond(index * stepSeconds), within)));
    return node;
  }

  private static ObjectNode step(Instant time, List<Sample> samples) {
    ObjectNode node = JsonValues.object().put("time", time.toString());
    node.set("powers_kw", means(samples, Sample::powersKw));
    node.set("energy_kwh", means(samples, Sample::energyKwh));
    return node.put("buy_per_kwh", JsonValues.orNull(mean(samples, Sample::buyPerKwh)))
        .put("sell_per_kwh", JsonValues.orNull(mean(samples, Sample::sellPerKwh)));
  }

  private static ObjectNode means(
      List<Sample> samples, Function<Sample, Map<String, Double>> values) {
    return JsonValues.numbers(
        samples.stream()
            .flatMap(sample -> values.apply(sample).entrySet().stream())
            .filter(value -> Double.isFinite(value.getValue()))
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getKey, Collectors.averagingDouble(Map.Entry::getValue))));
  }

  private static double mean(List<Sample> samples, ToDoubleFunction<Sample> value) {
    return samples.stream()
        .mapToDouble(value)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
