/** The site file: each reader fills one kind of record and reports its faults by line. */
@NullMarked
package wolfwatt.config;

import org.jspecify.annotations.NullMarked;
