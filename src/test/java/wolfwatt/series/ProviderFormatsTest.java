package wolfwatt.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static wolfwatt.series.Documents.UTC;
import static wolfwatt.series.Documents.data;
import static wolfwatt.series.Documents.inArea;
import static wolfwatt.series.Documents.intervals;
import static wolfwatt.series.Documents.read;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wolfwatt.input.BadInputException;

class ProviderFormatsTest {
  private static final String ENTSOE_XML =
      "<Publication_MarketDocument xmlns='urn:x'>"
          + timeSeries(2, "00:00", "02:00", "PT15M", 1, 999)
          + timeSeries(1, "00:00", "01:00", "PT15M", 1, 10, 2, 20, 4, -40)
          + timeSeries(1, "01:00", "03:00", "PT60M", 1, 50, 2, 60)
          + "</Publication_MarketDocument>";
  private static final String ENTSOE_OLD =
      """
      "MTU (EET/EEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|FI"
      "29.03.2026 02:00 - 29.03.2026 03:00","10.00","EUR"
      "29.03.2026 03:00 - 29.03.2026 04:00","",""
      "29.03.2026 04:00 - 29.03.2026 05:00","20.00 EUR","EUR"
      "29.03.2026 05:00 - 29.03.2026 06:00","n/e",""
      """;
  private static final String ENTSOE_NEW =
      """
      "MTU (UTC)","Area","Sequence","Day-ahead Price (EUR/MWh)","Intraday Period (UTC)","Intraday Price (EUR/MWh)"
      "03/04/2026 00:00:00 - 03/04/2026 00:15:00","BZN|AT","Sequence Sequence 2","99","",""
      "03/04/2026 00:00:00 - 03/04/2026 01:00:00","BZN|AT","Sequence Sequence 1","10","",""
      "03/04/2026 01:00:00 - 03/04/2026 01:15:00","BZN|AT","Sequence Sequence 2","20","",""
      "03/04/2026 00:00:00 - 03/04/2026 01:00:00","BZN|CH","Without Sequence","30","",""
      """;
  private static final String SMARD =
      """
      Start date;End date;Germany/Luxembourg [€/MWh] Original resolutions;Belgium [€/MWh] Original resolutions
      Oct 25, 2026 2:45 AM;Oct 25, 2026 2:00 AM;1,010.50;-
      Oct 25, 2026 2:00 AM;Oct 25, 2026 2:15 AM;-5.00;7.00
      """;
  private static final String NORD_POOL =
      """
      {"deliveryDateCET":"2026-01-01","deliveryAreas":["NO1","SE3"],"multiAreaEntries":[
       {"deliveryStart":"2026-01-01T00:00:00Z","deliveryEnd":"2026-01-01T00:15:00Z","entryPerArea":{"NO1":100,"SE3":1200.125}}]}
      """;
  private static final String OCTOPUS =
      """
      {"next":"?page=2","results":[
       {"value_exc_vat":20,"value_inc_vat":21.0,"valid_from":"2026-01-01T00:30:00Z","valid_to":"2026-01-01T01:00:00Z","payment_method":null},
       {"value_exc_vat":10,"value_inc_vat":10.5,"valid_from":"2026-01-01T00:00:00Z","valid_to":"2026-01-01T00:30:00Z","payment_method":null}]}
      """;
  private static final String TIBBER =
      """
      {"data":{"viewer":{"homes":[{"currentSubscription":null},{"currentSubscription":{"priceInfo":{
       "current":{"total":1.125,"startsAt":"2026-01-01T23:45:00.000+01:00"},
       "today":[{"total":1.125,"energy":0.8,"level":"NORMAL","startsAt":"2026-01-01T23:45:00.000+01:00"}],
       "tomorrow":[{"total":2,"energy":1,"level":"EXPENSIVE","startsAt":"2026-01-02T00:00:00.000+01:00"}]}}}]}}}
      """;
  private static final String SOLCAST =
      """
      {"forecasts":[{"pv_estimate":3.5,"pv_estimate10":1,"pv_estimate90":3.5631,"period_end":"2026-06-01T12:00:00.0000000Z","period":"PT30M"}]}
      """;
  private static final String OPEN_METEO =
      """
      {"utc_offset_seconds":7200.0,"timezone":"Europe/Berlin",
       "minutely_15_units":{"shortwave_radiation":"W/m²"},
       "minutely_15":{"time":["2026-10-25T11:45","2026-10-25T12:00"],"shortwave_radiation":[100,200]},
       "hourly_units":{"shortwave_radiation":"W/m²","wind_speed_80m":"km/h","temperature_2m":"°F"},
       "hourly":{"time":["2026-10-25T12:00","2026-10-25T13:00"],"shortwave_radiation":[90,300],"wind_speed_80m":[36,null],"temperature_2m":[50,32]}}
      """;
  private static final String FORECAST_SOLAR =
      """
      {"result":{"watts":{"2026-01-01 08:30:00":0,"2026-01-01 09:00:00":400,"2026-01-01 10:00:00":800,"2026-01-01 10:30:00":0}},
       "message":{"code":0,"type":"success","text":"","info":{"timezone":"Europe/Berlin"}}}
      """;

  static final List<String> SAMPLES =
      List.of(
          ENTSOE_XML,
          ENTSOE_OLD,
          ENTSOE_NEW,
          SMARD,
          NORD_POOL,
          OCTOPUS,
          TIBBER,
          SOLCAST,
          OPEN_METEO,
          FORECAST_SOLAR);

  private static String timeSeries(
      int sequence, String from, String to, String resolution, int... positionsAndPrices) {
    String points =
        IntStream.range(0, positionsAndPrices.length / 2)
            .mapToObj(
                i ->
                    "<Point><position>%d</position><price.amount>%d</price.amount></Point>"
                        .formatted(positionsAndPrices[2 * i], positionsAndPrices[2 * i + 1]))
            .collect(Collectors.joining());
    return """
        <TimeSeries><price_Measure_Unit.name>MWH</price_Measure_Unit.name><curveType>A03</curveType>
        <classificationSequence_AttributeInstanceComponent.position>%d</classificationSequence_AttributeInstanceComponent.position>
        <Period><timeInterval><start>2026-01-01T%sZ</start><end>2026-01-01T%sZ</end></timeInterval>
        <resolution>%s</resolution>%s</Period></TimeSeries>
        """
        .formatted(sequence, from, to, resolution, points);
  }

  @Test
  void entsoeRepeatsOmittedPositionsPrefersTheLowestSequenceAndKeepsEachStep() {
    assertThat(intervals(read(ENTSOE_XML), "price"))
        .containsExactly(
            "01-01T00:00 15 0.01",
            "01-01T00:15 30 0.02",
            "01-01T00:45 15 -0.04",
            "01-01T01:00 60 0.05",
            "01-01T02:00 60 0.06");
  }

  @Test
  void entsoeCsvNamesItsOwnZone() {
    assertThat(intervals(read(ENTSOE_OLD), "price"))
        .containsExactly("03-29T00:00 60 0.01", "03-29T01:00 60 0.02");
  }

  @Test
  void entsoeCsvSeparatesAuctionsAndAreas() {
    assertThat(intervals(read(ENTSOE_NEW), "price"))
        .containsExactly("04-03T00:00 60 0.01", "04-03T01:00 15 0.02");
    assertThat(intervals(read(ENTSOE_NEW, inArea("ch")), "price"))
        .containsExactly("04-03T00:00 60 0.03");
  }

  @Test
  void smardIsInGermanTimeInEitherLanguage() {
    String german =
        "Datum;Anfang;Ende;Deutschland/Luxemburg[€/MWh]\n01.07.2022;22:00;23:00;1.010,50\n01.07.2022;23:00;00:00;5\n";

    assertThat(intervals(read(SMARD), "price"))
        .containsExactly("10-25T00:45 15 1.0105", "10-25T01:00 15 -0.005");
    assertThat(intervals(read(SMARD, inArea("Belgium")), "price"))
        .containsExactly("10-25T01:00 15 0.007");
    assertThat(intervals(read(german), "price"))
        .containsExactly("07-01T20:00 60 1.0105", "07-01T21:00 60 0.005");
  }

  @Test
  void nordPoolSaysWhichOfSeveralAreasItTook() {
    assertThat(data(NORD_POOL, UTC).notes())
        .singleElement()
        .asString()
        .contains("took 'NO1'", "`area`", "'SE3'");
    assertThat(intervals(read(NORD_POOL, inArea("se3")), "price"))
        .containsExactly("01-01T00:00 15 1.200125");
    assertThatThrownBy(() -> read(NORD_POOL, inArea("FI")))
        .hasMessageContaining("no area 'FI'; it holds 'NO1', 'SE3'");
  }

  @Test
  void nordPoolsPortalExportIsPerMwh() {
    String export =
        "Delivery Start (CET);Delivery End (CET);NO1 Price (EUR);NO2 Price (EUR)\n01.07.2026 02:00:00;01.07.2026 03:00:00;50.25;60\n";

    assertThat(intervals(read(export, inArea("NO2")), "price"))
        .containsExactly("07-01T00:00 60 0.06");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,price,unit\n2026-01-01 00:00,50,EUR/MWh\n2026-01-01 01:00,60,EUR/MWh",
        "Spot prices (in ct/kWh)\ntime,price\n2026-01-01 00:00,5\n2026-01-01 01:00,6",
        "{\"unit\":\"EUR/MWh\",\"today\":[{\"time\":1767225600,\"price\":50}],\"later\":[{\"time\":1767229200,\"price\":60}]}"
      })
  void aUnitOfPriceCountsWhereverItIsStated(String document) {
    assertThat(intervals(read(document), "price"))
        .containsExactly("01-01T00:00 60 0.05", "01-01T01:00 60 0.06");
  }

  @Test
  void pricesAreConvertedFromTheUnitThatTheFileStates() {
    String awattar =
        "{\"data\":[{\"start_timestamp\":1767225600000,\"end_timestamp\":1767229200000,\"marketprice\":50,\"unit\":\"%s\"}]}";
    String energyCharts =
        "{\"unix_seconds\":[1767225600,1767226500],\"price\":[50,null],\"unit\":\"EUR / MWh\"}";

    assertThat(intervals(read(awattar.formatted("Eur/MWh")), "price"))
        .containsExactly("01-01T00:00 60 0.05");
    assertThat(intervals(read(awattar.formatted("ct/kWh")), "price"))
        .containsExactly("01-01T00:00 60 0.5");
    assertThat(intervals(read(energyCharts), "price")).containsExactly("01-01T00:00 15 0.05");
    assertThatThrownBy(() -> read(awattar.formatted("Eur/therm")))
        .hasMessageContaining("not a unit of price");
  }

  @Test
  void octopusIsInPenceAndNewestFirst() {
    ReadOptions outgoing =
        UTC.withMapping(
            Mapping.of(Map.of("export_price", new Mapping.Column("price", Optional.empty(), 2))));

    assertThat(intervals(read(OCTOPUS), "price"))
        .containsExactly("01-01T00:00 30 0.105", "01-01T00:30 30 0.21");
    assertThat(data(OCTOPUS, UTC).nextPage()).contains("?page=2");
    assertThat(intervals(read(OCTOPUS, outgoing), "export_price"))
        .startsWith("01-01T00:00 30 0.21");
  }

  @Test
  void tibberJoinsTheDaysOfTheFirstHomeWithAContract() {
    assertThat(intervals(read(TIBBER), "price"))
        .containsExactly("01-01T22:45 15 1.125", "01-01T23:00 15 2.0");
  }

  @Test
  void solcastIsStampedAtThePeriodsEndAndGivesItsSpread() {
    assertThat(intervals(read(SOLCAST), "pv_kw")).containsExactly("06-01T11:30 30 3.5");
    assertThat(intervals(read(SOLCAST), "pv_sigma_kw")).containsExactly("06-01T11:30 30 1.0");
    assertThat(
            intervals(read("PeriodEnd,Period,PvEstimate\n2026-06-01T12:00:00Z,PT15M,2\n"), "pv_kw"))
        .containsExactly("06-01T11:45 15 2.0");
  }

  @Test
  void solcastGivesWeatherAndMegawattsToo() {
    Table table =
        read(
            """
        {"forecasts":[{"ghi":500,"air_temp":18,"wind_speed_10m":4,"pv_power_advanced":1.5,"period_end":"2026-06-01T12:00:00Z","period":"PT5M"}]}
        """);

    assertThat(table.columns().keySet())
        .containsExactly("pv_kw", "irradiance_w_m2", "wind_speed_m_s", "temperature_c");
    assertThat(table.columns().values())
        .extracting(series -> series.at(Instant.parse("2026-06-01T11:55:00Z")))
        .containsExactly(1500.0, 500.0, 4.0, 18.0);
  }

  @Test
  void openMeteoKeepsOneOffsetAndStampsOnlyRadiationAtTheEnd() {
    Table weather = read(OPEN_METEO, Documents.BERLIN);

    assertThat(intervals(weather, "irradiance_w_m2"))
        .containsExactly(
            "10-25T09:00 30 90.0",
            "10-25T09:30 15 100.0",
            "10-25T09:45 15 200.0",
            "10-25T10:00 60 300.0");
    assertThat(intervals(weather, "wind_speed_m_s")).containsExactly("10-25T10:00 60 10.0");
    assertThat(intervals(weather, "temperature_c"))
        .containsExactly("10-25T10:00 60 10.0", "10-25T11:00 60 0.0");
  }

  @Test
  void openMeteoCsvHasItsOffsetAboveTheHeader() {
    Table weather =
        read(
            """
        latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
        52.5,13.4,38.0,3600,Europe/Berlin,GMT+1

        time,direct_radiation (W/m²),diffuse_radiation (W/m²)
        2026-01-01T12:00,100,50
        2026-01-01T13:00,10,5

        time,sunrise (iso8601)
        2026-01-01,2026-01-01T08:17
        """);

    assertThat(intervals(weather, "irradiance_w_m2"))
        .containsExactly("01-01T10:00 60 150.0", "01-01T11:00 60 15.0");
  }

  @Test
  void forecastSolarIsInWattsAndDarkAtNight() {
    assertThat(intervals(read(FORECAST_SOLAR), "pv_kw"))
        .hasSize(48)
        .contains(
            "12-31T23:00 30 0.0",
            "01-01T07:00 30 0.0",
            "01-01T07:30 30 0.2",
            "01-01T08:30 30 0.6",
            "01-01T09:00 30 0.4",
            "01-01T22:30 30 0.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"errors":[{"message":"invalid token","locations":[{"line":1}]}],"data":null} | invalid token
      {"error":true,"reason":"Latitude out of range"}                               | Latitude out of range
      {"detail":"No such tariff"}                                                   | No such tariff
      {"response_status":{"message":"Daily limit used","errors":[]}}                | Daily limit used
      {"object":"list","data":[]}                                                   | no row has both a time and a number
      """)
  void anErrorReplyGivesItsCause(String reply, String cause) {
    assertThatThrownBy(() -> read(reply))
        .isInstanceOf(BadInputException.class)
        .hasMessageEndingWith(cause);
  }
}
