package wolfwatt.sim.device;

import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.WriteCoilResponse;
import com.ghgande.j2mod.modbus.msg.WriteMultipleCoilsResponse;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersResponse;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterResponse;
import com.ghgande.j2mod.modbus.net.AbstractModbusListener;
import com.ghgande.j2mod.modbus.procimg.ProcessImage;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wolfwatt.field.Payload;
import wolfwatt.field.Point;
import wolfwatt.field.modbus.ModbusAddress;
import wolfwatt.field.modbus.RegisterTable;

/** One simulated unit: the registers that show its points, and take their setpoints. */
final class ModbusDevice {
  /** Scale-factor registers start at this, so a client that ignores it is ten times out. */
  private static final int EXPONENT = -1;

  private static final int COARSEST_EXPONENT = 10;

  private final ModbusImage image = new ModbusImage();
  private final List<Point> points;
  private final List<SunSpecBlock> sunSpec;
  private final Terminals terminals;
  private final Map<Integer, Integer> exponents = new HashMap<>();
  private volatile LinkCondition condition = LinkCondition.HEALTHY;

  ModbusDevice(List<Point> points, Terminals terminals) {
    this.points =
        points.stream().filter(point -> point.address() instanceof ModbusAddress).toList();
    this.sunSpec = SunSpecBlock.layOut(points, image, terminals);
    this.terminals = terminals;
    this.points.forEach(point -> image.map(addressOf(point)));
    update();
  }

  LinkCondition condition() {
    return condition;
  }

  void impair(LinkCondition changed) {
    condition = changed;
  }

  ProcessImage processImage() {
    return image.processImage();
  }

  synchronized void update() {
    Map<ModbusAddress, Double> values = new LinkedHashMap<>();
    points.forEach(point -> values.put(addressOf(point), terminals.read(point)));
    values.forEach(this::fitScaleFactor);
    values.forEach(this::show);
    sunSpec.forEach(SunSpecBlock::update);
  }

  synchronized void offer(ModbusAddress address, Payload.Block block) {
    RegisterTable table = address.table();
    int start = address.start();
    image.put(table, start, ModbusWords.bytes(block.start().getEpochSecond(), 4, address.order()));
    image.put(table, start + 2, ModbusWords.bytes(block.step().toSeconds(), 2, address.order()));
    image.put(table, start + 3, ModbusWords.bytes(block.values().length, 2, address.order()));
    int width = address.type().registers();
    for (int i = 0; i < block.values().length; i++) {
      image.put(
          table,
          start + 4 + i * width,
          ModbusWords.encode(address, block.values()[i]).orElse(new byte[2 * width]));
    }
  }

  /** Lets j2mod answer a request. A write has reached the terminals before its reply leaves. */
  synchronized ModbusResponse answer(ModbusRequest request, AbstractModbusListener listener) {
    ModbusResponse response = request.createResponse(listener);
    if (response instanceof WriteMultipleRegistersResponse done) {
      written(RegisterTable.HOLDING, done.getReference(), done.getWordCount());
    } else if (response instanceof WriteSingleRegisterResponse done) {
      written(RegisterTable.HOLDING, done.getReference(), 1);
    } else if (response instanceof WriteMultipleCoilsResponse done) {
      written(RegisterTable.COIL, done.getReference(), done.getBitCount());
    } else if (response instanceof WriteCoilResponse done) {
      written(RegisterTable.COIL, done.getReference(), 1);
    }
    return response;
  }

  /** A number counts as written once its last register is. */
  private void written(RegisterTable table, int start, int count) {
    if (table == RegisterTable.HOLDING) {
      sunSpec.forEach(block -> block.written(start));
    }
    for (Point point : points) {
      ModbusAddress address = addressOf(point);
      int last = address.start() + address.type().registers() - 1;
      if (point.role().isWritten()
          && address.table() == table
          && last >= start
          && last < start + count) {
        terminals.write(point, image.number(address) / stepsPerUnit(address));
      }
    }
  }

  /** Coarsens a scale factor when a number outgrows its register. */
  private void fitScaleFactor(ModbusAddress address, double value) {
    address
        .scaleFactor()
        .ifPresent(
            register -> {
              int exponent = exponents.getOrDefault(register, EXPONENT);
              double room = Math.scalb(1.0, 16 * address.type().registers() - 1) - 2;
              while (exponent < COARSEST_EXPONENT
                  && Math.abs(value) > room * Math.pow(10, exponent)) {
                exponent++;
              }
              exponents.put(register, exponent);
              image.put(address.table(), register, ModbusWords.bytes(exponent, 2, address.order()));
            });
  }

  private double stepsPerUnit(ModbusAddress address) {
    return address.scaleFactor().isPresent()
        ? Math.pow(10, -exponents.getOrDefault(address.scaleFactor().getAsInt(), EXPONENT))
        : 1;
  }

  private void show(ModbusAddress address, double value) {
    // A bit has no way to say that it has no value, so it keeps its last.
    if (!address.table().holdsBits() || !Double.isNaN(value)) {
      image.show(address, value * stepsPerUnit(address));
    }
  }

  private static ModbusAddress addressOf(Point point) {
    return (ModbusAddress) point.address();
  }
}
