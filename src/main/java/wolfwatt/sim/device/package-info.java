/**
 * Real servers in front of the simulated plant. They code values themselves, and take only the
 * address records from the drivers, so that one mistake cannot hide on both sides of a test.
 */
@NullMarked
package wolfwatt.sim.device;

import org.jspecify.annotations.NullMarked;
