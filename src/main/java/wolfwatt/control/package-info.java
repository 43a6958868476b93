/** A pure step from a snapshot and a plan to setpoints. It has no thread, clock or device. */
@NullMarked
package wolfwatt.control;

import org.jspecify.annotations.NullMarked;
