package wolfwatt.sim.plant;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import wolfwatt.field.Address;
import wolfwatt.field.Point;
import wolfwatt.field.Role;
import wolfwatt.sim.device.Terminals;

/** The plant's devices, as the servers see them. */
public final class Panel implements Terminals {
  private final Map<String, Device> devices = new HashMap<>();
  private final List<Point> points;

  /** Points that only show what another was given, by that other. */
  private final Map<Point, Point> readBacks = new LinkedHashMap<>();

  public Panel(Plant plant, List<Point> points) {
    this.points = List.copyOf(points);
    points.stream()
        .collect(Collectors.groupingBy(Point::asset))
        .forEach((asset, own) -> devices.put(asset, new Device(asset, own, plant)));
    for (Point point : points) {
      point
          .readBack()
          .filter(address -> at(point.connection(), address).findAny().isEmpty())
          .ifPresent(
              address ->
                  readBacks.put(
                      Point.plain(point.asset(), Role.POWER_KW, point.connection(), address),
                      point));
    }
    sample(List.of());
  }

  /** What one connection's server must serve. */
  public List<Point> points(String connection) {
    return Stream.concat(points.stream(), readBacks.keySet().stream())
        .filter(point -> point.connection().equals(connection))
        .toList();
  }

  /** Lets watchdogs run out, and has every meter take a reading. */
  public void sample(List<Mishap> mishaps) {
    devices.values().forEach(device -> device.sample(mishaps));
  }

  @Override
  public double read(Point served) {
    Point point = readBacks.getOrDefault(served, served);
    double own = raw(point);
    if (point.options().reads().bit().isEmpty() && point.options().reads().trueWhen().isEmpty()) {
      return own;
    }
    // Several flags may share one status word, which must suit them all.
    List<Point> flags = at(point.connection(), point.address()).toList();
    return Double.isNaN(own)
        ? own
        : point.options().reads().bit().isPresent() ? bits(flags) : code(flags);
  }

  @Override
  public void write(Point point, double raw) {
    device(point).write(point, raw * point.scale() + point.offset());
  }

  private double raw(Point point) {
    return (device(point).read(point) - point.offset()) / point.scale() + 0.0;
  }

  private double bits(List<Point> flags) {
    long word = 0;
    for (Point flag : flags) {
      boolean inverted = flag.options().reads().trueWhen().contains(0.0);
      OptionalInt bit = flag.options().reads().bit();
      word |= bit.isPresent() && (raw(flag) != 0) != inverted ? 1L << bit.getAsInt() : 0;
    }
    return (double) word;
  }

  /**
   * The lowest code that sets the flags that are set, and no others; else one that most agree with.
   */
  private double code(List<Point> flags) {
    Set<Double> codes = new TreeSet<>();
    flags.forEach(flag -> codes.addAll(flag.options().reads().trueWhen()));
    codes.add(
        DoubleStream.iterate(0, code -> code + 1)
            .filter(code -> !codes.contains(code))
            .findFirst()
            .orElseThrow());
    return Collections.min(
        codes,
        Comparator.comparingLong(
            code -> flags.stream().filter(flag -> !agrees(flag, code)).count()));
  }

  private boolean agrees(Point flag, double code) {
    return flag.options().reads().trueWhen().contains(code) == (device(flag).read(flag) != 0);
  }

  private Stream<Point> at(String connection, Address address) {
    return points.stream()
        .filter(point -> point.connection().equals(connection) && point.address().equals(address));
  }

  private Device device(Point point) {
    return Objects.requireNonNull(devices.get(point.asset()));
  }
}
