/** IGWO and its rivals, over any bounded vector function; knows nothing about power. */
@NullMarked
package wolfwatt.search;

import org.jspecify.annotations.NullMarked;
