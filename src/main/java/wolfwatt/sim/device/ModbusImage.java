package wolfwatt.sim.device;

import com.ghgande.j2mod.modbus.procimg.ProcessImage;
import com.ghgande.j2mod.modbus.procimg.SimpleDigitalIn;
import com.ghgande.j2mod.modbus.procimg.SimpleDigitalOut;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import wolfwatt.field.modbus.ModbusAddress;
import wolfwatt.field.modbus.RegisterTable;

/** A unit's registers and bits. As on a strict device, only those that were given a value exist. */
final class ModbusImage {
  private final SimpleProcessImage image = new SimpleProcessImage();
  private final Map<Place, SimpleRegister> registers = new HashMap<>();

  private record Place(RegisterTable table, int number) {}

  ProcessImage processImage() {
    return image;
  }

  /** Sets registers from a start, two bytes each. A bit is set if its second byte is not 0. */
  void put(RegisterTable table, int start, byte[] bytes) {
    for (int i = 0; i < bytes.length / 2; i++) {
      int value = ByteBuffer.wrap(bytes).getChar(2 * i);
      switch (table) {
        case COIL -> image.setDigitalOut(start + i, new SimpleDigitalOut(value != 0));
        case DISCRETE -> image.setDigitalIn(start + i, new SimpleDigitalIn(value != 0));
        case HOLDING, INPUT -> register(table, start + i).setValue(value);
      }
    }
  }

  /** Makes an address exist. It holds 0 unless it has a value already. */
  void map(ModbusAddress address) {
    switch (address.table()) {
      case COIL -> image.addDigitalOut(address.start(), new SimpleDigitalOut(false));
      case DISCRETE -> image.addDigitalIn(address.start(), new SimpleDigitalIn(false));
      case HOLDING, INPUT -> get(address);
    }
  }

  void show(ModbusAddress address, double number) {
    ModbusWords.encode(address, number)
        .ifPresent(bytes -> put(address.table(), address.start(), bytes));
  }

  double number(ModbusAddress address) {
    return ModbusWords.decode(address, get(address));
  }

  private byte[] get(ModbusAddress address) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * address.type().registers());
    for (int number = address.start(); bytes.hasRemaining(); number++) {
      int value =
          switch (address.table()) {
            case COIL -> image.getDigitalOut(number).isSet() ? 1 : 0;
            case DISCRETE -> image.getDigitalIn(number).isSet() ? 1 : 0;
            case HOLDING, INPUT -> register(address.table(), number).getValue();
          };
      bytes.putShort((short) value);
    }
    return bytes.array();
  }

  private SimpleRegister register(RegisterTable table, int number) {
    return registers.computeIfAbsent(
        new Place(table, number),
        place -> {
          SimpleRegister register = new SimpleRegister(0);
          if (table == RegisterTable.HOLDING) {
            image.addRegister(number, register);
          } else {
            image.addInputRegister(number, register);
          }
          return register;
        });
  }
}
