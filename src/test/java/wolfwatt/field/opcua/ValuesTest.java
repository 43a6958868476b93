package wolfwatt.field.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.field.LinkException;

class ValuesTest {
  @ParameterizedTest
  @CsvSource({
    "SByte, -128, 127",
    "Byte, 0, 255",
    "Int16, -32768, 32767",
    "UInt16, 0, 65535",
    "Int32, -2147483648, 2147483647",
    "UInt32, 0, 4294967295",
    "Int64, -9.223372036854775807e18, 9.2233720368547e18",
    "UInt64, 0, 1.8446744073709e19",
    "Boolean, 0, 1"
  })
  void aWholeNumberComesBackAsItselfOrIsRefused(OpcUaDataType type, double min, double max)
      throws LinkException {
    Random random = new Random(1);
    for (double value :
        DoubleStream.concat(DoubleStream.of(min, max), random.doubles(200, min, max)).toArray()) {
      Variant encoded = Values.encode(value, type);
      assertThat(encoded.getDataType()).hasValue(type);
      assertThat(Values.reading(new DataValue(encoded), 0).value())
          .isCloseTo(value, within(0.5 + Math.ulp(value)));
    }
    for (double value :
        new double[] {min * 1.001 - 1, max * 1.001 + 1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> Values.encode(value, type)).hasMessageContaining("does not fit");
    }
  }

  @Test
  void textIsANumberOnlyWhenItIsNothingElse() {
    assertThat(Values.number(" -1.5e2 ")).hasValue(-150);
    assertThat(Stream.of("", "1,5", "12 kW", "NaN", "1f").map(Values::number))
        .allMatch(OptionalDouble::isEmpty);
  }
}
