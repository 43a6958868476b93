package wolfwatt.field;

import java.util.Optional;

/** One value of an asset on a device. Value = raw · scale + offset. */
public record Point(
    String asset,
    Role role,
    String connection,
    Address address,
    double scale,
    double offset,
    PointOptions options) {

  public static Point plain(String asset, Role role, String connection, Address address) {
    return new Point(asset, role, connection, address, 1, 0, PointOptions.DEFAULT);
  }

  /** Its key in the site file. */
  public String name() {
    return options.name().orElseGet(role::key);
  }

  /** Where the device shows what was written here, if the site file asks for that check. */
  public Optional<Address> readBack() {
    return options.writes().readBack().map(PointOptions.ReadBack::address);
  }

  double valueOf(double raw) {
    // Dividing by 1000 is exact where multiplying by 0.001 leaves dust in the last digit.
    double divisor = Math.rint(1 / scale);
    return (1 / divisor == scale ? raw / divisor : raw * scale) + offset + 0.0;
  }

  double rawOf(double value) {
    return (value - offset) / scale + 0.0;
  }
}
