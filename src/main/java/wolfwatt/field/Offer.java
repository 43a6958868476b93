package wolfwatt.field;

/**
 * Something that a device offers, for an integrator to choose from.
 *
 * @param address as it would be written in the site file
 * @param value what it holds now, for people; empty if it holds no value
 */
public record Offer(String address, String name, String type, String value, boolean writable) {}
