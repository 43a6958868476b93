/** Points, forecasts and the daemon's reports over MQTT 3.1.1. */
@NullMarked
package wolfwatt.field.mqtt;

import org.jspecify.annotations.NullMarked;
