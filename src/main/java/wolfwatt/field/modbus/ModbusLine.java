package wolfwatt.field.modbus;

/** What requests travel over. Several units may share one. */
public sealed interface ModbusLine {
  /** As the site file writes it. */
  String url();

  /** Whether frames are RTU, with a checksum and no transaction number. */
  boolean rtu();

  /** A TCP connection. */
  record Network(String host, int port, boolean rtu) implements ModbusLine {
    @Override
    public String url() {
      return (rtu ? "rtu-over-tcp://" : "tcp://") + host + ":" + port;
    }
  }

  /** A serial port with 8 data bits. */
  record Serial(String device, int baud, Parity parity, int stopBits) implements ModbusLine {
    @Override
    public String url() {
      return "rtu://" + device;
    }

    @Override
    public boolean rtu() {
      return true;
    }
  }

  /** A serial line's check bit. */
  enum Parity {
    NONE,
    EVEN,
    ODD
  }
}
