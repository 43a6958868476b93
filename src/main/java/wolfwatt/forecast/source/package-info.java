/** Where forecasts come from: files, devices, URLs and the tariff. */
@NullMarked
package wolfwatt.forecast.source;

import org.jspecify.annotations.NullMarked;
