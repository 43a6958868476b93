/** The daemon's state in SQLite. Saving never waits for the disk. */
@NullMarked
package wolfwatt.store;

import org.jspecify.annotations.NullMarked;
