package wolfwatt.field.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static wolfwatt.field.modbus.Links.holding;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;

class CodingTest {
  @ParameterizedTest
  @CsvSource({
    "INT16, ABCD, FFFF, -1",
    "INT16, BADC, 39 30, 12345",
    "UINT16, ABCD, 8000, 32768",
    "INT32, ABCD, FFFF FFFF, -1",
    "INT32, ABCD, 0102 0304, 16909060",
    "INT32, CDAB, 0304 0102, 16909060",
    "INT32, BADC, 0201 0403, 16909060",
    "INT32, DCBA, 0403 0201, 16909060",
    "UINT32, ABCD, FFFF FFFE, 4294967294",
    "INT64, ABCD, 0001 0203 0405 0607, 283686952306183",
    "INT64, CDAB, 0607 0405 0203 0001, 283686952306183",
    "INT64, BADC, 0100 0302 0504 0706, 283686952306183",
    "INT64, DCBA, 0706 0504 0302 0100, 283686952306183",
    "UINT64, ABCD, 8AC7 2304 89E8 0000, 1e19",
    "FLOAT32, CDAB, 9000 C4BB, -1500.5",
    "FLOAT64, DCBA, 0000 0000 0000 F83F, 1.5"
  })
  void pairsBytesWithValues(RegisterType type, RegisterOrder order, String hex, double value)
      throws Exception {
    ModbusAddress address = holding(0, type).withOrder(order);
    assertThat(Coding.decode(address, registers(hex), 0, 0).value()).isEqualTo(value);
    assertThat(Coding.encode(address, value, 0)).containsExactly(registers(hex));
  }

  @ParameterizedTest
  @CsvSource({
    "INT16, 8000",
    "UINT16, FFFF",
    "INT32, 8000 0000",
    "INT32, 7FFF FFFF",
    "UINT32, FFFF FFFF",
    "INT64, 8000 0000 0000 0000",
    "INT64, 7FFF FFFF FFFF FFFF",
    "UINT64, FFFF FFFF FFFF FFFF",
    "FLOAT32, 7FC0 0000",
    "FLOAT32, FFFF FFFF",
    "FLOAT32, 7F80 0000",
    "FLOAT64, 7FF8 0000 0000 0000"
  })
  void aMarkerIsNeverANumber(RegisterType type, String hex) {
    Reading reading = Coding.decode(holding(0, type), registers(hex), 0, 0);
    assertThat(reading.quality()).isEqualTo(Quality.NO_VALUE);
    assertThat(reading.value()).isNaN();
  }

  @ParameterizedTest
  @CsvSource({
    "UINT16, 70000",
    "UINT16, -1",
    "INT16, 32767.5",
    "INT16, -32769",
    "INT32, 2147483648",
    "UINT32, 4294967296",
    "INT64, 1e19",
    "UINT64, 2e19",
    "FLOAT32, 1e39",
    "FLOAT64, NaN",
    "INT16, Infinity"
  })
  void aValueThatDoesNotFitIsRefusedAndNeverWrapped(RegisterType type, double value) {
    assertThatThrownBy(() -> Coding.encode(holding(0, type), value, 0))
        .isInstanceOfSatisfying(
            LinkException.class, e -> assertThat(e.quality()).isEqualTo(Quality.OUT_OF_RANGE));
  }

  @ParameterizedTest
  @CsvSource({"0x8000, NO_VALUE", "11, MALFORMED", "0xFFF5, MALFORMED"})
  void aSenselessScaleFactorSpoilsItsValue(int factor, Quality quality) {
    assertThat(
            Coding.decode(
                    holding(0, RegisterType.INT16).withScaleFactor(1), new int[] {5}, factor, 0)
                .quality())
        .isEqualTo(quality);
  }

  @Test
  void whateverIsWrittenReadsBackWithinHalfAStep() throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 2000; i++) {
      RegisterType type = RegisterType.values()[random.nextInt(8)];
      ModbusAddress address = holding(0, type).withOrder(RegisterOrder.values()[random.nextInt(4)]);
      double step = Math.pow(10, random.nextInt(-3, 4));
      int factor = address.order().split(Math.round(Math.log10(step)), 1)[0];
      double value = step * random.nextDouble(type.key().startsWith("u") ? 0 : -32_000, 32_000);
      assertThat(Coding.decode(address, Coding.encode(address, value, factor), factor, 0).value())
          .isCloseTo(value, within(step * 0.5001));
    }
  }

  @Test
  void offersOtherOrdersAndTypesAsHints() {
    assertThat(holding(0, RegisterType.FLOAT32).alternatives())
        .containsOnlyKeys("order: CDAB", "order: BADC", "order: DCBA");
    assertThat(holding(0, RegisterType.UINT16).alternatives())
        .containsOnlyKeys("order: BADC", "type: int16");
  }

  private static int[] registers(String hex) {
    String digits = hex.replace(" ", "");
    return IntStream.range(0, digits.length() / 4)
        .map(i -> Integer.parseInt(digits.substring(4 * i, 4 * i + 4), 16))
        .toArray();
  }
}
