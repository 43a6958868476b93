/** Threads, clocks and wiring: the control cycle and the planner, and what watches them. */
@NullMarked
package wolfwatt.daemon;

import org.jspecify.annotations.NullMarked;
