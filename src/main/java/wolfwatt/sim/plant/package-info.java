/**
 * A simulated microgrid. Its physics and its bill are its own, so that a mistake in the planner's
 * model cannot hide on both sides of a test.
 */
@NullMarked
package wolfwatt.sim.plant;

import org.jspecify.annotations.NullMarked;
