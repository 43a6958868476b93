package wolfwatt.field.modbus;

/** The order of a number's bytes on the wire, where A is the most significant. */
public enum RegisterOrder {
  ABCD,
  CDAB,
  BADC,
  DCBA;

  /** The one other order that changes a single register. */
  RegisterOrder withOtherByteSwap() {
    return this == BADC || this == DCBA ? ABCD : BADC;
  }

  long join(int[] registers) {
    long bits = 0;
    for (int rank = 0; rank < registers.length; rank++) {
      bits = (bits << Short.SIZE) | withinRegister(registers[place(rank, registers.length)]);
    }
    return bits;
  }

  int[] split(long bits, int count) {
    int[] registers = new int[count];
    for (int rank = 0; rank < count; rank++) {
      int word = (int) (bits >>> (Short.SIZE * (count - 1 - rank))) & 0xFFFF;
      registers[place(rank, count)] = withinRegister(word);
    }
    return registers;
  }

  private int place(int rank, int count) {
    return this == CDAB || this == DCBA ? count - 1 - rank : rank;
  }

  private int withinRegister(int word) {
    return this == BADC || this == DCBA ? Character.reverseBytes((char) word) : word;
  }
}
