package wolfwatt.field;

/** A call to a device that failed. The message tells an integrator why, and holds no secret. */
public final class LinkException extends Exception {
  private static final long serialVersionUID = 1L;

  private final Quality quality;

  public LinkException(Quality quality, String message) {
    super(message);
    this.quality = quality;
  }

  /** The message, which is never null. */
  public String reason() {
    return String.valueOf(getMessage());
  }

  public Quality quality() {
    return quality;
  }
}
