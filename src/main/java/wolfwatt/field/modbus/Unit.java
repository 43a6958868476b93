package wolfwatt.field.modbus;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ReadCoilsRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputDiscretesRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteCoilRequest;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.nio.ByteBuffer;
import java.util.Arrays;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;
import wolfwatt.field.modbus.Framing.Frame;
import wolfwatt.field.modbus.ModbusEndpoint.WriteFunction;

/** One unit's registers and bits. Every reply is checked against its request. */
final class Unit implements AutoCloseable {
  private static final int ERROR_FLAG = 0x80;
  private static final int ECHO_BYTES = 4;

  private final ModbusEndpoint endpoint;
  private final boolean patient;
  private final Bus bus;
  private boolean refusesMultiple;
  private boolean silent;
  private long returns;
  private boolean closed;

  Unit(ModbusEndpoint endpoint, boolean patient) {
    this.endpoint = endpoint;
    this.patient = patient;
    this.bus = Bus.join(endpoint.line());
  }

  /** Reads a span of any length, in as many requests as it takes. */
  int[] read(Span span) throws LinkException {
    if (span.end() > Span.ADDRESSES) {
      throw new LinkException(Quality.MALFORMED, span.describe() + " runs past the last register");
    }
    int[] contents = new int[span.count()];
    // A multiple of 4 keeps a request from ending in the middle of a number.
    int limit = endpoint.dialect().maxRegisters();
    int step = span.count() <= limit ? limit : limit - limit % 4;
    for (int done = 0; done < contents.length; done += step) {
      int count = Math.min(step, contents.length - done);
      int[] part = readOnce(new Span(span.table(), span.start() + done, count));
      System.arraycopy(part, 0, contents, done, count);
    }
    return contents;
  }

  void write(Span span, int[] contents) throws LinkException {
    WriteFunction function = endpoint.dialect().writeFunction();
    boolean mayFallBack = function == WriteFunction.AUTO && span.count() == 1;
    if (span.table().holdsBits()) {
      confirm(new WriteCoilRequest(span.start(), contents[0] != 0), span);
    } else if (function == WriteFunction.SINGLE || (mayFallBack && refusesMultiple)) {
      for (int i = 0; i < contents.length; i++) {
        confirm(
            new WriteSingleRegisterRequest(span.start() + i, new SimpleRegister(contents[i])),
            span);
      }
    } else {
      Register[] registers =
          Arrays.stream(contents).mapToObj(SimpleRegister::new).toArray(Register[]::new);
      ModbusRequest request = new WriteMultipleRegistersRequest(span.start(), registers);
      Frame reply = exchange(request);
      if (mayFallBack && errorCode(request, reply) == Modbus.ILLEGAL_FUNCTION_EXCEPTION) {
        refusesMultiple = true;
        write(span, contents);
      } else {
        checkEcho(request, reply, span);
      }
    }
  }

  /** Grows with each connection, and when a unit behind a gateway comes back. */
  long session() {
    return bus.connections() + returns;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      bus.leave();
    }
  }

  private int[] readOnce(Span span) throws LinkException {
    ModbusRequest request =
        switch (span.table()) {
          case HOLDING -> new ReadMultipleRegistersRequest(span.start(), span.count());
          case INPUT -> new ReadInputRegistersRequest(span.start(), span.count());
          case COIL -> new ReadCoilsRequest(span.start(), span.count());
          case DISCRETE -> new ReadInputDiscretesRequest(span.start(), span.count());
        };
    byte[] data = dataOf(request, exchange(request), span);
    boolean bits = span.table().holdsBits();
    int due = bits ? (span.count() + 7) / Byte.SIZE : 2 * span.count();
    if (data.length != 1 + due || Byte.toUnsignedInt(data[0]) != due) {
      throw new LinkException(
          Quality.MALFORMED,
          "the reply for " + span.describe() + " does not hold the " + due + " bytes asked for");
    }
    ByteBuffer bytes = ByteBuffer.wrap(data);
    int[] contents = new int[span.count()];
    Arrays.setAll(
        contents,
        i -> bits ? (data[1 + i / Byte.SIZE] >> (i % Byte.SIZE)) & 1 : bytes.getChar(1 + 2 * i));
    return contents;
  }

  private void confirm(ModbusRequest request, Span span) throws LinkException {
    checkEcho(request, exchange(request), span);
  }

  private Frame exchange(ModbusRequest request) throws LinkException {
    try {
      Frame reply = bus.exchange(endpoint, request, patient);
      returns += silent ? 1 : 0;
      silent = false;
      return reply;
    } catch (LinkException e) {
      silent |= e.quality().isSilence();
      throw e;
    }
  }

  private static void checkEcho(ModbusRequest request, Frame reply, Span span)
      throws LinkException {
    if (!Arrays.equals(
        dataOf(request, reply, span), Arrays.copyOf(request.getMessage(), ECHO_BYTES))) {
      throw new LinkException(
          Quality.MALFORMED, "the device confirmed another write than that to " + span.describe());
    }
  }

  private static byte[] dataOf(ModbusRequest request, Frame reply, Span span) throws LinkException {
    int function = request.getFunctionCode();
    if (reply.function() == function) {
      return reply.data();
    }
    int code = errorCode(request, reply);
    if (code < 0) {
      throw new LinkException(
          Quality.MALFORMED,
          "the reply to function " + function + " has function " + reply.function());
    }
    if (code == Modbus.SLAVE_BUSY_EXCEPTION) {
      throw new LinkException(Quality.TIMEOUT, "the device is busy");
    }
    throw new LinkException(
        Quality.REFUSED,
        "the device refused function "
            + function
            + " on "
            + span.describe()
            + ": "
            + meaning(code));
  }

  /** The reply's exception code, or -1. */
  private static int errorCode(ModbusRequest request, Frame reply) {
    return reply.function() == (request.getFunctionCode() | ERROR_FLAG)
        ? Byte.toUnsignedInt(reply.data()[0])
        : -1;
  }

  private static String meaning(int code) {
    return switch (code) {
      case 1 -> "illegal function; check the table and write_function";
      case 2 -> "illegal address; registers count from 0, so a manual's 40001 is often holding 0";
      case 3 -> "illegal value";
      case 4 -> "device failure";
      default -> "exception " + code;
    };
  }
}
