/** Replays history through the forecaster, planner and controller, beside three yardsticks. */
@NullMarked
package wolfwatt.backtest;

import org.jspecify.annotations.NullMarked;
