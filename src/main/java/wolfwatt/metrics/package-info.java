/** The daemon's status as Prometheus metrics. */
@NullMarked
package wolfwatt.metrics;

import org.jspecify.annotations.NullMarked;
