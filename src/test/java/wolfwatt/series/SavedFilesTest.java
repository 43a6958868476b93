package wolfwatt.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static wolfwatt.series.Documents.UTC;
import static wolfwatt.series.Documents.intervals;
import static wolfwatt.series.Documents.read;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wolfwatt.input.BadInputException;
import wolfwatt.series.Notation.DateOrder;
import wolfwatt.series.Notation.DecimalMark;
import wolfwatt.series.Notation.RepeatedHour;

class SavedFilesTest {
  private static final String CLEAN =
      "time,load_kw,price\n2026-01-13T13:00:00Z,1234.5,0.25\n2026-01-13T14:00:00Z,48,-0.5\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Time;Load_kW;PRICE\r\n13.01.2026 13:00;1.234,5;0,25\r\n13.01.2026 14:00;48;-0,5\r\n",
        "sep=;\ntime;load_kw;price\n2026-01-13 13:00;1 234,5;0,25 €\n2026-01-13 14:00;48;−0,5",
        "time\tload_kw\tprice\n1/13/2026 1:00 PM\t1,234.5\t$0.25\n1/13/2026 2:00 PM\t48\t(0.5)\n",
        "Site report,,\nDate,2026-01-14,\n,,\ntime,load_kw,price,\n\n13/01/26 13:00,1234.5,.25\n13/01/26 14:00,4.8E1,-0.5\n,,\nTotal,1282.5,\nEnd of report",
        "# exported\ntime , load_kw , price\n 2026-01-13T15:00+01:00 , \"48\" , -0.5\n 2026-01-13T14:00+0100 , \"1,234.5\" , 0.25\n",
        "Datum;Uhrzeit;Verbrauch (W);Preis [ct/kWh]\n13.01.2026;13:00;1234500;25\n13.01.2026;14:00;48000;-50\n",
        "date,from,to,load_mw,price_eur_mwh\n13 Jan 2026,13:00,14:00,1.2345,250\n13 Jan 2026,14:00,15:00,0.048,-500\n",
        "time;load;price\n;kWh;EUR/MWh\n20260113 1300;1234.5;250\n20260113 1400;48;-500\n",
        ",timestamp,load_kw,price,comment\n0,1768309200,1234.5,0.25,cold\n1,1768312800000,48,-0.5,\n",
        "time,load_kw,price\n,-,$\n2026-01-13 13h00,１２３４．５,0.25\n2026-01-13 14h00,48,-0.5\n",
        "\"time,load_kw,price\"\n\"2026-01-13T14:00+01:00[Europe/Oslo],\"\"1234.5\"\",0.25\"\n\"2026-01-13 14:00,48,-0.5\"\n",
        "time,load_kw,price\n46035.5416666667,1234.5,0.25\n46035.5833333333,48,-0.5\n",
        "period_end,load_kw,price\n\"Tue, 13 Jan 2026 14:00:00 GMT\",1234.5,0.25\n\"January 13, 2026 3:00 pm\",48,-0.5\n",
        "Time (CET),load_kw,price\n2026/01/13 14:00,1234.5,0.25\nTime (CET),load_kw,price\n2026/01/13 15:00,48,-0.5\n2026/01/13 15:00,48,-0.5\n",
        "[{\"time\":\"2026-01-13T13:00Z\",\"load_kw\":1234.5,\"price\":0.25},{\"time\":\"2026-01-13T14:00Z\",\"load_kw\":48,\"price\":\"-0.5\"}]",
        "{\"time\":\"2026-01-13T13:00Z\",\"load_kw\":1234.5,\"price\":0.25}\n{\"time\":\"2026-01-13T14:00Z\",\"load_kw\":48,\"price\":-0.5}",
        "{\"site\":\"a\",\"forecast\":{\"time\":[1768309200,1768312800.0],\"load_kw\":[1234.5,48],\"price\":[0.25,-0.5]}}",
        "{\"start\":\"2026-01-13T13:00Z\",\"step\":\"1h\",\"load_kw\":[1234.5,48],\"price\":[0.25,-0.5]}",
        "{\"2026-01-13T13:00Z\":{\"load_kw\":1234.5,\"price\":0.25},\"2026-01-13T14:00Z\":{\"load_kw\":48,\"price\":-0.5}}",
        "{\"load_kw\":{\"1768309200000\":1234.5,\"1768312800000\":48},\"price\":{\"1768309200000\":0.25,\"1768312800000\":-0.5}}"
      })
  void readsLikeTheCleanFile(String saved) {
    Table table = read(saved);

    assertThat(table.columns()).containsOnlyKeys("load_kw", "price");
    assertThat(intervals(table, "load_kw"))
        .containsExactly("01-13T13:00 60 1234.5", "01-13T14:00 60 48.0");
    assertThat(intervals(table, "price"))
        .containsExactly("01-13T13:00 60 0.25", "01-13T14:00 60 -0.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void readsAnyEncoding(String charset) {
    byte[] bytes = CLEAN.replace("price", "Preis [€/kWh]").getBytes(Charset.forName(charset));

    assertThat(SeriesReader.read(bytes, "doc", UTC)).isEqualTo(read(CLEAN));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      time,load_kw//03/04/2026 10:00,1//03/04/2026 11:00,2       | doc:2: the date is ambiguous*2026-04-03 or 2026-03-04*date_order*
      time;load_kw//2026-01-01 10:00;1,234//2026-01-01 11:00;999 | doc:2: '1,234' under 'load_kw' is ambiguous*decimal*
      time;load_kw//2026-01-01 10:00;999//2026-01-01 11:00;1.234 | doc:3: '1.234' under 'load_kw' is ambiguous*
      time,load_kw//2026-01-01 10:00,1,5//2026-01-01 11:00,2     | doc:2: has 3 cells under a header of 2*
      time,load_kw//2026-01-01 10:00,1//2026-01-01 11:00,12 MW   | doc:3: '12 MW' under 'load_kw' is not a number
      time,load_kw//2026-01-01 10:00,1//2026-01-01 11:00,1e999   | doc:3: '1e999'*not a number
      time,load_kw//2026-01-01 10:00,1//2026-01-01 10:00,2//2026-01-01 11:00,2 | doc:3: load_kw has different values*line 2*
      time,load_kw//2026-02-28 10:00,1//2026-02-30 10:00,2       | doc:3: the date*does not exist*
      time,load_kw//2026-01-01 10:00,1//noon,2                   | doc:3: 'noon' is not a date and time*
      time,load_kw//2026-01-01 10:00,1//,2                       | doc:3: a row has values but no time
      time,load_kw,Load_kW//2026-01-01 10:00,1,2                 | *'Load_kW' twice
      time,load_kw,note//2026-01-01 10:00,1,"a//2026-01-01 11:00,2,b | doc:2: a quotation mark is never closed
      time,load_kw//2026-01-01 10:00,1                           | doc: has one row*
      time,load_kw                                               | doc: holds no values: no row has both a time and a number
      2026-01-01 10:00,1//2026-01-01 11:00,2                     | doc:1: has no header*
      {"a": [1, //2                                              | doc:2: is not valid JSON*
      {"a": 1}                                                   | doc: is JSON without rows*
      <html><body>Sign in                                        | doc: is a web page*
      <a>//<b></a>                                               | doc:2: is not valid XML*
      <!DOCTYPE a [<!ENTITY x SYSTEM "absent.txt">]><a>&x;</a>   | doc:1: has a DOCTYPE*
      """)
  void namesWhatIsWrong(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace("//", "\n")))
        .isInstanceOf(BadInputException.class)
        .message()
        .matches(("\\Q" + message + "\\E").replace("*", "\\E.*\\Q"));
  }

  @Test
  void settingsSettleWhatIsAmbiguous() {
    String text = "time;load_kw\n03/04/2026 10:00;1.234\n03/04/2026 11:00;999\n";

    assertThat(
            intervals(
                read(
                    text,
                    UTC.withNotation(
                        new Notation(DateOrder.MDY, DecimalMark.COMMA, RepeatedHour.AUTO))),
                "load_kw"))
        .startsWith("03-04T10:00 60 1234.0");
    assertThat(
            intervals(
                read(
                    text,
                    UTC.withNotation(
                        new Notation(DateOrder.DMY, DecimalMark.POINT, RepeatedHour.AUTO))),
                "load_kw"))
        .startsWith("04-03T10:00 60 1.234");
  }

  @Test
  void midnightAndOtherCellsSettleWhatWouldBeAmbiguous() {
    Table table =
        read("time;load_kw;price\n03/04/2026 23:00;1.234;0,5\n03/05/2026 00:00;999;1,250\n");

    assertThat(intervals(table, "load_kw"))
        .containsExactly("03-04T23:00 60 1234.0", "03-05T00:00 60 999.0");
    assertThat(table.column("price").value(1)).isEqualTo(1.25);
  }

  @Test
  void mapsOtherLayoutsByNameOrPointer() {
    Mapping mapping =
        new Mapping(
            Optional.of("/d/r"),
            Optional.of("/at/unix"),
            Optional.empty(),
            Map.of("load_kw", new Mapping.Column("/m/1", Unit.parse("Wh"), -1)));
    String json =
        "{\"d\":{\"r\":[{\"at\":{\"unix\":1768309200},\"m\":[9,-500]},{\"at\":{\"unix\":1768310100},\"m\":[9,-250]}]}}";

    assertThat(intervals(read(json, UTC.withMapping(mapping)), "load_kw"))
        .containsExactly("01-13T13:00 15 2.0", "01-13T13:15 15 1.0");
  }

  @Test
  void aStoresLevelIsNotTakenForItsPower() {
    Table schedule =
        read("time,ess_kwh,ess_kw,my-gen_kw\n2026-01-01 10:00,70,5,1\n2026-01-01 11:00,65,6,2\n");

    assertThat(schedule.columns()).containsOnlyKeys("ess_kwh", "ess_kw", "my-gen_kw");
    assertThat(schedule.column("ess_kw").value(0)).isEqualTo(5);
  }

  @Test
  void refusesInputPastItsLimits() {
    assertThatThrownBy(() -> read("[".repeat(10_000))).hasMessageContaining("32 levels of nesting");
    assertThatThrownBy(() -> read("<a>".repeat(10_000)))
        .hasMessageContaining("32 levels of nesting");
    assertThatThrownBy(() -> read("time" + ",a".repeat(300) + "\n2026-01-01,1"))
        .hasMessageContaining("limit of 256");
    assertThatThrownBy(() -> SeriesReader.read(new byte[33 << 20], "doc", UTC))
        .hasMessageContaining("larger than the limit");
  }

  @Test
  void damagedDocumentsReadOrRaiseAPlainFault() {
    SplittableRandom random = new SplittableRandom(1);
    String junk = "0123456789,;:.-+\"\n T[]{}<>/eZ";
    List<String> samples = new ArrayList<>(ProviderFormatsTest.SAMPLES);
    samples.add(CLEAN);
    int refused = 0;
    for (int round = 0; round < 1500; round++) {
      StringBuilder text = new StringBuilder(samples.get(round % samples.size()));
      for (int damage = random.nextInt(3); damage >= 0; damage--) {
        int at = random.nextInt(text.length());
        text.replace(
            at, at + random.nextInt(3), String.valueOf(junk.charAt(random.nextInt(junk.length()))));
      }
      try {
        assertThat(read(text.toString(), Documents.BERLIN).start()).as("%s", text).isPresent();
      } catch (BadInputException e) {
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
    }
    assertThat(refused).isBetween(100, 1400);
  }
}
