/** The operator's page and the HTTP API. */
@NullMarked
package wolfwatt.web;

import org.jspecify.annotations.NullMarked;
