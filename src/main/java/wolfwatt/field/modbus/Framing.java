package wolfwatt.field.modbus;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * The envelope around j2mod's messages. Its own transports will not do: over TCP they skip the RTU
 * checksum, and they time each read rather than the whole reply.
 */
enum Framing {
  TCP {
    @Override
    byte[] wrap(int transaction, byte[] body) {
      return ByteBuffer.allocate(TCP_HEADER + body.length)
          .putShort((short) transaction)
          .putShort((short) 0)
          .putShort((short) body.length)
          .put(body)
          .array();
    }

    @Override
    Frame finish(byte[] frame, Wire wire, long deadline) throws IOException {
      wire.receive(frame, 1, TCP_HEADER - 1, deadline);
      ByteBuffer header = ByteBuffer.wrap(frame);
      int length = header.getChar(4);
      if (header.getChar(2) != 0 || length < SHORTEST_BODY || length > LONGEST_BODY) {
        throw new ProtocolException(
            "the reply is not Modbus TCP; if this is a plain serial converter, use rtu-over-tcp://");
      }
      byte[] body = new byte[length];
      wire.receive(body, 0, length, deadline);
      return new Frame(header.getChar(0), body);
    }
  },

  RTU {
    @Override
    byte[] wrap(int transaction, byte[] body) {
      int[] crc = ModbusUtil.calculateCRC(body, 0, body.length);
      return ByteBuffer.allocate(body.length + 2)
          .put(body)
          .put((byte) crc[0])
          .put((byte) crc[1])
          .array();
    }

    @Override
    Frame finish(byte[] frame, Wire wire, long deadline) throws IOException {
      wire.receive(frame, 1, SHORTEST_BODY - 1, deadline);
      int length = SHORTEST_BODY;
      if (frame[1] > Modbus.READ_INPUT_REGISTERS) {
        length = WRITE_ECHO;
      } else if (frame[1] > 0) {
        length += Byte.toUnsignedInt(frame[2]);
      }
      wire.receive(frame, SHORTEST_BODY, length + 2 - SHORTEST_BODY, deadline);
      int[] crc = ModbusUtil.calculateCRC(frame, 0, length);
      if (frame[length] != (byte) crc[0] || frame[length + 1] != (byte) crc[1]) {
        throw new ProtocolException(
            "the reply's checksum is wrong; check baud, parity, wiring and termination");
      }
      return new Frame(0, Arrays.copyOf(frame, length));
    }
  };

  private static final int TCP_HEADER = 6;
  private static final int SHORTEST_BODY = 3;
  private static final int WRITE_ECHO = 6;
  private static final int LONGEST_BODY = 254;

  /** A reply whose body is the unit, the function and the data. RTU's transaction is always 0. */
  @SuppressWarnings("ArrayRecordComponent")
  record Frame(int transaction, byte[] body) {
    int unit() {
      return Byte.toUnsignedInt(body[0]);
    }

    int function() {
      return Byte.toUnsignedInt(body[1]);
    }

    byte[] data() {
      return Arrays.copyOfRange(body, 2, body.length);
    }
  }

  void send(Wire wire, int transaction, int unit, ModbusRequest request) throws IOException {
    byte[] data = request.getMessage();
    ByteBuffer body = ByteBuffer.allocate(2 + data.length);
    body.put((byte) unit).put((byte) request.getFunctionCode()).put(data);
    if (this == RTU) {
      wire.drain();
    }
    wire.send(wrap(transaction, body.array()));
  }

  /** The next frame, or nothing if none has begun by the deadline. */
  Optional<Frame> receive(Wire wire, long deadline) throws IOException {
    byte[] frame = new byte[Modbus.MAX_MESSAGE_LENGTH + TCP_HEADER];
    try {
      wire.receive(frame, 0, 1, deadline);
    } catch (InterruptedIOException e) {
      return Optional.empty();
    }
    try {
      return Optional.of(finish(frame, wire, deadline));
    } catch (InterruptedIOException e) {
      throw new ProtocolException("the reply broke off");
    }
  }

  abstract byte[] wrap(int transaction, byte[] body);

  /** Receives the rest of a frame whose first byte has come. */
  abstract Frame finish(byte[] frame, Wire wire, long deadline) throws IOException;
}
