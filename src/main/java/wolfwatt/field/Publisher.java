package wolfwatt.field;

/** A link that can also carry the daemon's own reports. */
public interface Publisher {
  /** Whether the site file wants reports on this link. */
  boolean publishes();

  void publish(String subtopic, String json) throws LinkException;
}
