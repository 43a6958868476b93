package wolfwatt.systemd;

import java.time.Duration;
import java.util.Locale;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.status.Status;

/** Speaks the protocol of sd_notify(3). Outside systemd it says nothing, and loads nothing. */
public final class Notifier {
  private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);

  /** A cycle may be late by this many periods before it counts as stuck. */
  private static final int PERIODS_OF_GRACE = 3;

  /** Where the messages go. */
  interface Channel {
    /** Returns whether the message got through, and never waits. */
    boolean send(String message);
  }

  private final Channel channel;
  private boolean ready;

  Notifier(Channel channel) {
    this.channel = channel;
  }

  public static Notifier fromEnvironment() {
    String socket = System.getenv("NOTIFY_SOCKET");
    if (socket != null && !socket.isEmpty()) {
      try {
        return new Notifier(new NotifySocket(socket));
      } catch (LinkageError e) {
        LOG.error(
            "systemd cannot be notified; is the temporary directory noexec? {}", e.getMessage());
      }
    }
    return new Notifier(message -> true);
  }

  /**
   * Reports a running daemon; to be called about once a second. It feeds the watchdog only while
   * cycles keep coming.
   */
  public void report(Status status, Duration sinceLastCycle) {
    if (sinceLastCycle.compareTo(status.activity().cycle().multipliedBy(PERIODS_OF_GRACE)) > 0) {
      channel.send(
          "STATUS=The control cycle has stood still for " + sinceLastCycle.toSeconds() + " s\n");
      return;
    }
    ready |=
        channel.send((ready ? "" : "READY=1\n") + "WATCHDOG=1\nSTATUS=" + summary(status) + "\n");
  }

  public void reloading() {
    ready = false;
    // On Linux, nanoTime is the CLOCK_MONOTONIC that systemd asks for.
    channel.send("RELOADING=1\nMONOTONIC_USEC=" + System.nanoTime() / 1000 + "\n");
  }

  public void stopping() {
    channel.send("STOPPING=1\nSTATUS=Leaving safe setpoints\n");
  }

  private static String summary(Status status) {
    String alarms =
        status.alarms().stream()
            .map(raised -> raised.alarm().kind().key())
            .distinct()
            .collect(Collectors.joining(", "));
    return status.state().key()
        + " in "
        + status.mode().name().toLowerCase(Locale.ROOT)
        + " mode; "
        + (alarms.isEmpty() ? "no alarms" : "alarms: " + alarms);
  }
}
