package wolfwatt.backtest;

import java.time.Instant;
import java.util.Arrays;

/**
 * One step of the data.
 *
 * @param availableKw what each renewable had to give, in the site's order
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Sample(
    Instant time,
    double loadKw,
    double[] availableKw,
    double buyPerKwh,
    double sellPerKwh,
    double gridKgPerKwh) {

  double netLoadKw() {
    return loadKw - Arrays.stream(availableKw).sum();
  }
}
