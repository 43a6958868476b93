/** The clock that everything is given, so that tests and the demo can drive time. */
@NullMarked
package wolfwatt.time;

import org.jspecify.annotations.NullMarked;
