/** The default solver: a wolf pack that searches, and dynamic programmes that finish its work. */
@NullMarked
package wolfwatt.plan.igwo;

import org.jspecify.annotations.NullMarked;
