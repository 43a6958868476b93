/** The model as a mixed-integer programme, which proves the optimum. */
@NullMarked
package wolfwatt.plan.exact;

import org.jspecify.annotations.NullMarked;
