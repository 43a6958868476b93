/** The planning model, written once, and the plans that solvers make from it. */
@NullMarked
package wolfwatt.plan;

import org.jspecify.annotations.NullMarked;
