package wolfwatt.control;

import java.time.Duration;

/**
 * How the control cycle runs.
 *
 * @param staleAfter the age past which a reading is unknown
 * @param meterLag the most that one meter may run behind another
 * @param responseTimeout how long an asset may ignore its setpoint before it counts as failed
 * @param retryAfter how long a failed asset is left alone before it is tried again
 * @param deadBandKw corrections smaller than this are not made, unless a limit is at stake
 */
public record ControlSettings(
    Mode mode,
    Balancing balancing,
    Duration cycle,
    Duration staleAfter,
    Duration meterLag,
    Duration responseTimeout,
    Duration retryAfter,
    double deadBandKw) {

  /** Whether setpoints are written or only shown. */
  public enum Mode {
    SHADOW,
    CONTROL
  }

  /** The one party that corrects for what the meters show. */
  public enum Balancing {
    DAEMON,
    SITE
  }

  /** These settings in control, at the coarser cycle of a demo or backtest. */
  public ControlSettings controllingEvery(Duration coarseCycle) {
    Duration twoCycles = coarseCycle.multipliedBy(2);
    return new ControlSettings(
        Mode.CONTROL,
        balancing,
        coarseCycle,
        staleAfter.compareTo(twoCycles) > 0 ? staleAfter : twoCycles,
        meterLag,
        responseTimeout,
        retryAfter,
        deadBandKw);
  }
}
