/** The charts and the look that the reports and the operator's page share. */
@NullMarked
package wolfwatt.chart;

import org.jspecify.annotations.NullMarked;
