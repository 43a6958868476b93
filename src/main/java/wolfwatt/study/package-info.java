/** Experiments that compare algorithms, weights and uncertainty methods, and their report. */
@NullMarked
package wolfwatt.study;

import org.jspecify.annotations.NullMarked;
