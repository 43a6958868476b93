package wolfwatt.config;

import wolfwatt.field.Address;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Protocol;
import wolfwatt.input.Section;

/** Reads the keys that belong to one protocol. */
interface ProtocolReader {
  /** What an address is wanted for. */
  enum Use {
    READ,
    WRITE,
    FORECAST
  }

  Protocol protocol();

  /** Reads a connection that has this protocol's key. */
  Endpoint endpoint(Section connection);

  /** Reads a point's or forecast's address. Keys that all protocols share are the caller's. */
  Address address(Section point, Use use);
}
