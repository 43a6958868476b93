/**
 * What turns a day's optimum into a low bill: the peak to aim at, and what stored energy is worth.
 */
@NullMarked
package wolfwatt.operation;

import org.jspecify.annotations.NullMarked;
