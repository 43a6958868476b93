package wolfwatt.field.modbus;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.field.Discovery;
import wolfwatt.field.Link;
import wolfwatt.field.LinkException;
import wolfwatt.field.Point;
import wolfwatt.field.Quality;

/**
 * An asset that finds its points in a device's SunSpec map.
 *
 * @param ratedKw what 100 % means where the device does not say
 * @param base where the map starts, if not at a usual address
 * @param model which model gives the power, where the device has several
 * @param scale multiplies the power
 * @param deviceTimeout after how long the device is told to drop a setpoint that is not renewed
 */
public record SunSpecAsset(
    String asset,
    String connection,
    Kind kind,
    OptionalDouble ratedKw,
    OptionalInt base,
    OptionalInt model,
    double scale,
    Optional<Duration> deviceTimeout)
    implements Discovery {
  private static final Logger LOG = LoggerFactory.getLogger(SunSpecAsset.class);

  /** What decides the points that are looked for. */
  public enum Kind {
    /** The grid or the load. */
    METER,
    RENEWABLE,
    CURTAILABLE,
    GENERATOR,
    STORE
  }

  /** Whether {@link #model} may name this one. */
  public static boolean givesPower(int model) {
    return SunSpecBinding.POWERS.stream().anyMatch(point -> point.belongsTo(model));
  }

  @Override
  public boolean hasWatchdog() {
    return deviceTimeout.isPresent();
  }

  @Override
  public List<Point> discover(Link link) throws LinkException {
    String where =
        base.isPresent() ? "at holding " + base.getAsInt() : "at holding 40000, 0 or 50000";
    SunSpecMap map =
        ((ModbusLink) link)
            .sunSpec(base)
            .orElseThrow(
                () ->
                    new LinkException(
                        Quality.REFUSED,
                        "no SunSpec map "
                            + where
                            + "; check unit and base, and that the device has SunSpec switched on"));
    SunSpecBinding binding = new SunSpecBinding(this, map);
    List<Point> points = binding.points();
    LOG.info(
        "{}: {} is {}, with {}",
        connection,
        asset,
        binding.device(),
        points.stream().map(Point::name).collect(Collectors.joining(", ")));
    return points;
  }
}
