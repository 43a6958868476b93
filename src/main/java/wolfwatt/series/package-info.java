/** Time series and the file formats that they come in. Values are in kW and price per kWh. */
@NullMarked
package wolfwatt.series;

import org.jspecify.annotations.NullMarked;
