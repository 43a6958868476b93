package wolfwatt.field;

/**
 * How a connection is doing.
 *
 * @param address for people; it holds no secret
 * @param up whether the last call reached the device; false until one has
 * @param lastError why the latest failed call failed; empty if none has
 * @param reads good values read
 * @param writes values written to devices
 * @param failures calls that failed
 */
public record LinkHealth(
    String name,
    Protocol protocol,
    String address,
    boolean up,
    String lastError,
    long reads,
    long writes,
    long failures) {}
