/** Sigma points and samples of standard normal inputs; knows nothing about power. */
@NullMarked
package wolfwatt.uncertainty;

import org.jspecify.annotations.NullMarked;
