/** The simulated plant behind real protocol servers, alone or in a closed loop with the daemon. */
@NullMarked
package wolfwatt.sim;

import org.jspecify.annotations.NullMarked;
