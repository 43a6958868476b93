package wolfwatt.field;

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
}
