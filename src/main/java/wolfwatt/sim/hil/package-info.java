/** Fault scenarios: their files, their runs against a daemon, and the verdicts. */
@NullMarked
package wolfwatt.sim.hil;

import org.jspecify.annotations.NullMarked;
