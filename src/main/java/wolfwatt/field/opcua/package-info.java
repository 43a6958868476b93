/** The OPC UA driver, on Eclipse Milo. */
@NullMarked
package wolfwatt.field.opcua;

import org.jspecify.annotations.NullMarked;
