package wolfwatt.series;

import org.jspecify.annotations.Nullable;

/**
 * When a row says that it is.
 *
 * @param blank whether it holds no value at all
 */
record StampedRow(int line, Stamp start, @Nullable Stamp end, boolean blank) {}
