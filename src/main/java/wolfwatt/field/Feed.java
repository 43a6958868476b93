package wolfwatt.field;

import java.util.Optional;

/**
 * A forecast that a device holds.
 *
 * @param column what a {@link Payload.Block} at this address means, such as {@code load_kw}
 * @param scale turns a block's values into that column's unit
 */
public record Feed(String connection, Address address, Optional<String> column, double scale) {}
