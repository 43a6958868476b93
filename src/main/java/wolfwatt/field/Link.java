package wolfwatt.field;

import java.util.List;
import java.util.Optional;

/**
 * A driver for one connection.
 *
 * <p>One thread owns it. Calls block, but never past the connection's time-out, and each connects
 * first if it has to. Values are the device's own, before a point's scale and offset.
 */
public interface Link extends AutoCloseable {
  /**
   * Reads values, in order. A fault of one address is a bad reading.
   *
   * @throws LinkException when the device cannot be reached at all
   */
  List<Reading> read(List<Address> addresses) throws LinkException;

  /** Writes now or never: once this has thrown, the value must not reach the device later. */
  void write(Address address, double value) throws LinkException;

  /** The forecast that an address holds, if it holds a whole one. */
  Optional<Payload> fetch(Address address) throws LinkException;

  /** Lists what the device offers, where its protocol has a way to ask. It writes nothing. */
  default List<Offer> browse() throws LinkException {
    return List.of();
  }

  /** Grows with every new connection, after which the device may have forgotten its setpoints. */
  long session();

  @Override
  void close();
}
