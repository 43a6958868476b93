package wolfwatt.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.Sites;
import wolfwatt.forecast.source.ForecastSources;
import wolfwatt.input.BadInputException;

class ForecastsReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      forecasts: [{every: 1h}]                                         | exactly one of file, url and via
      forecasts: [{file: a.csv, url: "http://127.0.0.1/"}]             | exactly one of file, url and via
      forecasts: [{file: a.csv, every: 1h}]                            | unknown key 'every'
      forecasts: [{url: "ftp://127.0.0.1/?token=hush"}]                | url must be an http or https address
      forecasts: [{url: "http://me:hush@127.0.0.1/"}]                  | url must be
      forecasts: [{url: "http://127.0.0.1/{today}"}]                   | {date}
      forecasts: [{url: "http://127.0.0.1/{date:bad}"}]                | {date:yyyyMMdd}
      forecasts: [{url: "http://127.0.0.1/", days: 2}]                 | days needs a {date}
      forecasts: [{url: "http://127.0.0.1/", headers: {Host: a}}]      | not a header that can be set
      forecasts: [{file: a.csv, renewable: roof}]                      | one of the renewables
      forecasts: [{file: a.csv, timezone: Mars}]                       | timezone must be a zone
      forecasts: [{file: a.csv, columns: {laod_kw: x}}]                | nearest valid name is 'load_kw'
      forecasts: [{file: a.csv, columns: {price: {from: x, unit: W}}}] | a unit that suits price
      tariff: {import: [{price: 1, season: feb 30}]}                   | season must be months or dates
      tariff: {import: [{price: 1, from: "25:00"}]}                    | from must be a time of day
      """)
  void explainsAWrongSource(String yaml, String cause) {
    assertThatThrownBy(() -> Sites.file(yaml))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("hush");
  }

  @Test
  void theManualsProvidersAndTariffAreValid() throws IOException {
    String manual = Files.readString(Path.of("docs", "data.md"));
    String yaml =
        Pattern.compile("(?s)```yaml\n(.*?)```")
            .matcher(manual.substring(manual.indexOf("### Providers' addresses")))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());

    ForecastSources forecasts = Sites.file(yaml).forecasts();

    assertThat(forecasts.sources()).hasSize(9);
    assertThat(forecasts.tariff().importRates()).hasSize(3);
  }

  @Test
  void aTokenThatIsNotSetStopsOnlyTheCommandsThatNeedIt() {
    SiteFile file = Sites.file("forecasts: [{url: 'http://127.0.0.1/?token=${WOLFWATT_NOT_SET}'}]");

    assertThatThrownBy(file::requireSecrets).hasMessageContaining("WOLFWATT_NOT_SET");
  }
}
