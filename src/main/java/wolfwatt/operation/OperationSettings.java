package wolfwatt.operation;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The settings of rolling operation.
 *
 * @param history a file of past measurements to learn from at the start
 * @param reserveKwh the energy to keep above the stores' floors; empty to derive it
 * @param peakTargetKw the import to aim at in each billing month; empty to derive it
 */
public record OperationSettings(
    Optional<Path> history, OptionalDouble reserveKwh, OptionalDouble peakTargetKw) {

  public static final OperationSettings DEFAULT =
      new OperationSettings(Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty());
}
