/** The forecast that a site learns from its own history, and its measured errors. */
@NullMarked
package wolfwatt.forecast;

import org.jspecify.annotations.NullMarked;
