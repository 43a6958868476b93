package wolfwatt.operation;

/** The settings of rolling operation. */
public record OperationSettings() {}
