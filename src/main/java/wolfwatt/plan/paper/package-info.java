/** The paper's way to plan: a population search over raw setpoints, and nothing after it. */
@NullMarked
package wolfwatt.plan.paper;

import org.jspecify.annotations.NullMarked;
