package wolfwatt.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
  private static final ZoneId OSLO = ZoneId.of("Europe/Oslo");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-03-01",
        "2026-03-01 00:00",
        "2026-03-01T00:00:00",
        "2026-02-28t23:00z",
        "2026-03-01T01:00+02:00"
      })
  void aTimeIsLocalUnlessItHasAnOffset(String text) {
    assertThat(Times.parse(text, OSLO)).contains(Instant.parse("2026-02-28T23:00:00Z"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "tomorrow", "2026-02-30", "01.03.2026"})
  void anythingElseIsNoTime(String text) {
    assertThat(Times.parse(text, OSLO)).isEmpty();
  }
}
