/** Modbus over TCP and serial lines, and SunSpec on top of it. */
@NullMarked
package wolfwatt.field.modbus;

import org.jspecify.annotations.NullMarked;
