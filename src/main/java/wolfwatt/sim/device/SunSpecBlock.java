package wolfwatt.sim.device;

import static wolfwatt.field.modbus.RegisterType.FLOAT32;
import static wolfwatt.field.modbus.RegisterType.INT16;
import static wolfwatt.field.modbus.RegisterType.INT32;
import static wolfwatt.field.modbus.RegisterType.UINT16;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wolfwatt.field.Address;
import wolfwatt.field.Point;
import wolfwatt.field.PointOptions;
import wolfwatt.field.Role;
import wolfwatt.field.modbus.ModbusAddress;
import wolfwatt.field.modbus.RegisterOrder;
import wolfwatt.field.modbus.RegisterTable;
import wolfwatt.field.modbus.RegisterType;
import wolfwatt.field.modbus.SunSpecAsset;
import wolfwatt.field.modbus.SunSpecAsset.Kind;

/**
 * The SunSpec models that play one asset: one for its power, and as needed 702 for its rating, 704
 * for its limit or setpoint, and 713 for its state of charge. Offsets count from a model's ID.
 */
final class SunSpecBlock {
  private static final int USUAL_BASE = 40_000;
  private static final double UNRATED_KW = 1000;
  private static final int PERCENT_EXPONENT = -2;
  private static final int CONTROL_LENGTH = 65;

  /** Marks a point that lives in a SunSpec map. Its raw value is in the role's own unit. */
  private record Slot(SunSpecAsset asset) implements Address {
    @Override
    public String describe() {
      return "SunSpec";
    }
  }

  private record Shown(Point point, ModbusAddress address, double stepsPerUnit) {}

  private final ModbusImage image;
  private final Terminals terminals;
  private final List<Shown> shown = new ArrayList<>();
  private final double ratedW;
  private final int exponent;
  private @Nullable Point commanded;
  private int controls;
  private int end;

  private SunSpecBlock(SunSpecAsset asset, int start, ModbusImage image, Terminals terminals) {
    this.image = image;
    this.terminals = terminals;
    ratedW = 1000 * asset.ratedKw().orElse(UNRATED_KW);
    exponent = (int) Math.ceil(Math.log10(ratedW / 30_000));
    end = start;
    int common = addModel(1, 66);
    image.put(RegisterTable.HOLDING, common + 2, text("Wolfwatt", 16));
    image.put(RegisterTable.HOLDING, common + 18, text("Simulator", 48));
    for (Point point : pointsOf(asset)) {
      switch (point.role()) {
        case POWER_KW ->
            addPower(point, asset.model().orElse(asset.kind() == Kind.METER ? 213 : 113));
        case SOC_PERCENT -> addScaled(point, addModel(713, 7), 4, 8, PERCENT_EXPONENT);
        default -> addControls(point);
      }
    }
  }

  static List<Point> pointsOf(SunSpecAsset asset) {
    List<Role> roles =
        switch (asset.kind()) {
          case METER, RENEWABLE -> List.of(Role.POWER_KW);
          case CURTAILABLE -> List.of(Role.POWER_KW, Role.LIMIT_KW);
          case GENERATOR -> List.of(Role.POWER_KW, Role.SETPOINT_KW);
          case STORE -> List.of(Role.POWER_KW, Role.SOC_PERCENT, Role.SETPOINT_KW);
        };
    return roles.stream()
        .map(
            role ->
                new Point(
                    asset.asset(),
                    role,
                    asset.connection(),
                    new Slot(asset),
                    role == Role.POWER_KW ? asset.scale() : 1,
                    0,
                    PointOptions.DEFAULT))
        .toList();
  }

  /** Chains the models of each SunSpec asset among some points, from its base. */
  static List<SunSpecBlock> layOut(List<Point> points, ModbusImage image, Terminals terminals) {
    Map<Integer, Integer> ends = new HashMap<>();
    List<SunSpecBlock> blocks = new ArrayList<>();
    for (Address address : points.stream().map(Point::address).distinct().toList()) {
      if (address instanceof Slot slot) {
        int base = slot.asset().base().orElse(USUAL_BASE);
        image.put(RegisterTable.HOLDING, base, text("SunS", 2));
        SunSpecBlock block =
            new SunSpecBlock(slot.asset(), ends.getOrDefault(base, base + 2), image, terminals);
        block.set(block.end, 0xFFFF);
        block.set(block.end + 1, 0);
        ends.put(base, block.end);
        blocks.add(block);
      }
    }
    return blocks;
  }

  void update() {
    shown.forEach(
        each -> image.show(each.address(), terminals.read(each.point()) * each.stepsPerUnit()));
  }

  /** Passes on what a write has put in force. */
  void written(int register) {
    Point point = commanded;
    if (point == null || register < controls || register >= controls + 2 + CONTROL_LENGTH) {
      return;
    }
    if (point.role() == Role.LIMIT_KW) {
      boolean enabled = get(controls + 14, UINT16) == 1;
      double percent = enabled ? get(controls + 15, UINT16) * Math.pow(10, PERCENT_EXPONENT) : 100;
      terminals.write(point, percent / 100 * ratedW / 1000);
    } else if (get(controls + 22, UINT16) == 1 && get(controls + 23, UINT16) == 1) {
      terminals.write(point, get(controls + 24, INT32) / 1000);
    }
  }

  private void addPower(Point point, int model) {
    switch (model / 10) {
      case 10 -> addScaled(point, addModel(model, 50), 14, 15, exponent);
      case 11 -> shown.add(new Shown(point, holding(addModel(model, 60) + 22, FLOAT32), 1000));
      case 20 -> addScaled(point, addModel(model, 105), 18, 22, exponent);
      case 21 -> shown.add(new Shown(point, holding(addModel(model, 124) + 28, FLOAT32), 1000));
      case 70 -> addScaled(point, addModel(model, 153), 10, 116, exponent);
      default -> addScaled(point, addModel(model, 62), 47, 63, exponent);
    }
  }

  private void addScaled(Point point, int model, int offset, int factorOffset, int factor) {
    set(model + factorOffset, factor);
    double unit = point.role() == Role.POWER_KW ? 1000 : 1;
    shown.add(new Shown(point, holding(model + offset, INT16), unit * Math.pow(10, -factor)));
  }

  private void addControls(Point point) {
    commanded = point;
    int capacity = addModel(702, 50);
    set(capacity + 2, (int) Math.round(ratedW * Math.pow(10, -exponent)));
    set(capacity + 45, exponent);
    controls = addModel(704, CONTROL_LENGTH);
    for (int offset : List.of(14, 15, 22, 23, 24, 25, 55)) {
      set(controls + offset, 0);
    }
    set(controls + 54, PERCENT_EXPONENT);
  }

  /** Adds a model whose unsigned points all have no value, and returns where it starts. */
  private int addModel(int id, int length) {
    int start = end;
    end += 2 + length;
    set(start, id);
    set(start + 1, length);
    IntStream.range(start + 2, end).forEach(register -> set(register, 0xFFFF));
    return start;
  }

  private void set(int register, int value) {
    image.put(RegisterTable.HOLDING, register, ModbusWords.bytes(value, 2, RegisterOrder.ABCD));
  }

  private double get(int register, RegisterType type) {
    return image.number(holding(register, type));
  }

  private static ModbusAddress holding(int register, RegisterType type) {
    return ModbusAddress.of(RegisterTable.HOLDING, register, type);
  }

  private static byte[] text(String text, int registers) {
    return Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), 2 * registers);
  }
}
