/** Tells systemd how the daemon is doing. */
@NullMarked
package wolfwatt.systemd;

import org.jspecify.annotations.NullMarked;
