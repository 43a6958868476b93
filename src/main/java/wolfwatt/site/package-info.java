/**
 * The plant as its site file describes it: assets, limits and tariffs. Power into the site's bus is
 * positive: generation, discharge and import.
 */
@NullMarked
package wolfwatt.site;

import org.jspecify.annotations.NullMarked;
