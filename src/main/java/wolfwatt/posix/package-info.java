/** What the daemon needs of the operating system and Java does not offer. */
@NullMarked
package wolfwatt.posix;

import org.jspecify.annotations.NullMarked;
