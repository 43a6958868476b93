/** Arguments in, text out. Results go to standard output and everything else to standard error. */
@NullMarked
package wolfwatt.cli;

import org.jspecify.annotations.NullMarked;
