/** A plan as a JSON document, for the command line, the web API and the state database. */
@NullMarked
package wolfwatt.plan.json;

import org.jspecify.annotations.NullMarked;
