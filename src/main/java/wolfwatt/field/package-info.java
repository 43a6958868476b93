/** Points on devices, read and written with quality and age. It knows nothing of planning. */
@NullMarked
package wolfwatt.field;

import org.jspecify.annotations.NullMarked;
