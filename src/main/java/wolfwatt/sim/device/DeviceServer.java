package wolfwatt.sim.device;

import wolfwatt.field.Address;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Payload;

/** A server on loopback that plays the devices behind one connection of the site file. */
public interface DeviceServer extends AutoCloseable {
  /** How a client reaches this server, with the port that it really bound. */
  Endpoint endpoint();

  /** Shows the terminals' present values. A lock-step read that starts afterwards sees them. */
  void update();

  /** Returns once every write that a client has completed has reached the terminals. */
  void settle();

  /** Holds a forecast at an address, in place of the last. */
  void offer(Address address, Payload forecast);

  /** Puts the link into a condition, until the next call. */
  void impair(LinkCondition condition);

  @Override
  void close();
}
