package wolfwatt.field;

/** Where a value lives on a device, and how it is coded. Each protocol has records for it. */
public interface Address {
  /** Such as {@code holding 100 int32}. */
  String describe();
}
