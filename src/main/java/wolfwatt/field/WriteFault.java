package wolfwatt.field;

/** Why a point does not hold what it was commanded. It lasts until a write succeeds. */
public record WriteFault(String asset, Role role, Kind kind, String detail) {
  /** The ways in which a write goes wrong. */
  public enum Kind {
    /** The device could not be reached. */
    UNDELIVERED,
    REFUSED,
    DOES_NOT_FIT,
    READ_BACK_DIFFERS
  }
}
