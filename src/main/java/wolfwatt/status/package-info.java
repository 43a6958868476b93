/**
 * What the daemon shows of itself, as values. The page, the metrics and the store only watch these.
 */
@NullMarked
package wolfwatt.status;

import org.jspecify.annotations.NullMarked;
