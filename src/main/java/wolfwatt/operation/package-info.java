/** What makes a rolling plan cheap in practice. The daemon and the backtest share it. */
@NullMarked
package wolfwatt.operation;

import org.jspecify.annotations.NullMarked;
