package wolfwatt.field.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;
import wolfwatt.field.mqtt.MqttAddress.State;

class MessageTest {
  private static Reading read(String payload, String pointer) {
    State address = new State("t", pointer, Map.of("Running", 1.0), false);
    return new Message(payload.getBytes(StandardCharsets.UTF_8), 0).read(address);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          12.5                       | ''         | 12.5
          ' -1e3 '                   | ''         | -1000
          \uFEFF7                    | ''         | 7
          "8"                        | ''         | 8
          ON                         | ''         | 1
          running                    | ''         | 1
          {"p": "4.5"}               | /p         | 4.5
          {"a": [{"p": false}]}      | /a/0/p     | 0
          {"em:0": {"a/b": 3}}       | /em:0/a~1b | 3
          {"other": NaN, "p": 2}     | /p         | 2
          """)
  void numbersWordsAndJsonAreRead(String payload, String pointer, double value) {
    assertThat(read(payload, pointer).value()).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unavailable       | ''  | NO_VALUE
          unavailable       | /p  | NO_VALUE
          ''                | ''  | NO_VALUE
          {"p": null}       | /p  | NO_VALUE
          {"p": NaN}        | /p  | NO_VALUE
          1e999             | ''  | NO_VALUE
          12,5              | ''  | MALFORMED
          12 kW             | ''  | MALFORMED
          1f                | ''  | MALFORMED
          12                | /p  | MALFORMED
          {"p": 1           | /p  | MALFORMED
          {"p": 1} {"p": 2} | /p  | MALFORMED
          {"p": [1]}        | /p  | MALFORMED
          """)
  void whatIsNoNumberNeverBecomesOne(String payload, String pointer, Quality quality) {
    assertThat(read(payload, pointer).quality()).isEqualTo(quality);
  }

  @Test
  void aWrongPointerIsAnsweredWithThoseThatExist() {
    assertThat(read("{\"Power\": 1, \"l\": [2], \"name\": \"x\"}", "/power").detail())
        .isEqualTo("the payload has nothing at /power; json could be /Power, /l/0");
  }

  @Test
  void hugeAndDeepPayloadsAreRefusedAndShownShort() {
    for (String payload :
        List.of("1".repeat(300_000), "[".repeat(100_000), "\u001b[2J".repeat(99))) {
      Reading reading = read(payload, "");
      assertThat(reading.quality()).isEqualTo(Quality.MALFORMED);
      assertThat(reading.raw()).hasSizeLessThan(70).doesNotContain("\u001b");
    }
  }
}
