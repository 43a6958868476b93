package wolfwatt.config;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import wolfwatt.forecast.source.ForecastSources;
import wolfwatt.forecast.source.Source;
import wolfwatt.forecast.source.UrlTemplate;
import wolfwatt.input.Entry;
import wolfwatt.input.Range;
import wolfwatt.input.Secret;
import wolfwatt.input.Section;
import wolfwatt.input.Spelling;
import wolfwatt.series.Columns;
import wolfwatt.series.Mapping;
import wolfwatt.series.Notation;
import wolfwatt.series.Notation.DateOrder;
import wolfwatt.series.Notation.DecimalMark;
import wolfwatt.series.Notation.RepeatedHour;
import wolfwatt.series.ReadOptions;
import wolfwatt.series.Unit;
import wolfwatt.series.Zones;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;

/** The {@code forecasts} list and the tariff. */
final class ForecastsReader {
  private static final Set<String> CLIENTS_OWN_HEADERS =
      Set.of("connection", "content-length", "expect", "host", "upgrade");
  private static final int MAX_DAYS = 7;

  private final Site site;
  private final WiringReader devices;

  private ForecastsReader(Site site, WiringReader devices) {
    this.site = site;
    this.devices = devices;
  }

  static ForecastSources read(Section root, Site site, WiringReader devices) {
    ForecastsReader reader = new ForecastsReader(site, devices);
    return new ForecastSources(
        root.get("forecasts").items().stream()
            .flatMap(item -> reader.source(item.section()).stream())
            .toList(),
        TariffReader.read(root.get("tariff").section(), site.timezone()));
  }

  private Optional<Source> source(Section item) {
    Entry name = item.get("name");
    ReadOptions options = options(item);
    if (Stream.of("file", "url", "via").filter(key -> item.get(key).isPresent()).count() != 1) {
      item.reject("a forecast source needs exactly one of file, url and via");
      item.skipRest();
      return Optional.empty();
    }
    if (item.get("file").isPresent()) {
      Path path = item.get("file").path();
      return Optional.of(
          new Source.File(name.text(String.valueOf(path.getFileName())), path, options));
    }
    if (item.get("url").isPresent()) {
      return Optional.of(url(item, options));
    }
    return devices
        .feed(item)
        .map(feed -> new Source.Device(name.text(Source.Device.nameOf(feed)), feed, options));
  }

  private static Source url(Section item, ReadOptions options) {
    Entry address = item.get("url");
    UrlTemplate url = new UrlTemplate(address.secret());
    // A variable that is not set leaves nothing to judge, and is reported on its own.
    boolean unset = url.text().reveal().isEmpty() && !address.text().isEmpty();
    if (url.server().isEmpty() && !unset) {
      address.reject(
          "url must be an http or https address without spaces or user name; dates in it are written {date}, {date+1} or {date:yyyyMMdd}");
    }
    int days = item.get("days").integer(1, MAX_DAYS, 1);
    if (days > 1 && !url.hasDate() && !unset) {
      item.get("days").reject("days needs a {date} in the url");
    }
    return new Source.Url(
        item.get("name").text(url.server().orElse("url")),
        url,
        headers(item.get("headers").section()),
        item.get("body").optional(Entry::text),
        item.get("every").duration(Duration.ofSeconds(1), Duration.ofDays(1), Duration.ofHours(1)),
        item.get("timeout")
            .duration(Duration.ofMillis(100), Duration.ofMinutes(5), Duration.ofSeconds(30)),
        days,
        options);
  }

  private static Map<String, Secret> headers(Section section) {
    Map<String, Secret> headers = new LinkedHashMap<>();
    section
        .entries()
        .forEach(
            (name, value) -> {
              if (!name.matches("[\\w-]+")
                  || CLIENTS_OWN_HEADERS.contains(name.toLowerCase(Locale.ROOT))) {
                value.reject("'" + name + "' is not a header that can be set");
              }
              headers.put(name, value.secret());
            });
    return headers;
  }

  private ReadOptions options(Section item) {
    ZoneId zone =
        item.get("timezone")
            .optional(
                entry ->
                    entry.parsed(
                        "a zone such as Europe/Oslo, UTC or +01:00", Zones::parse, site.timezone()))
            .orElse(site.timezone());
    Notation notation =
        new Notation(
            item.get("date_order").choice(DateOrder.AUTO),
            item.get("decimal").choice(DecimalMark.AUTO),
            item.get("repeated_hour").choice(RepeatedHour.AUTO));
    Map<String, Mapping.Column> columns = new LinkedHashMap<>();
    item.get("columns")
        .section()
        .entries()
        .forEach(
            (key, entry) -> {
              String name = key.toLowerCase(Locale.ROOT);
              columns.put(name, column(name, entry));
            });
    Mapping mapping =
        new Mapping(
            item.get("rows").optional(Entry::text),
            item.get("time").optional(Entry::text),
            item.get("end").optional(Entry::text),
            columns);
    return new ReadOptions(
        zone,
        Optional.of(site.planning().step()),
        notation,
        mapping,
        item.get("area").optional(Entry::text),
        renewable(item.get("renewable")));
  }

  private Mapping.Column column(String name, Entry entry) {
    List<String> valid = columnNames();
    if (!valid.contains(name)) {
      entry.reject(
          "this site has no use for a column '"
              + name
              + "'"
              + Spelling.nearest(name, valid)
                  .map(nearest -> "; the nearest valid name is '" + nearest + "'")
                  .orElse(""));
    }
    if (!entry.isSection()) {
      return new Mapping.Column(entry.text(), Optional.empty(), 1);
    }
    Section column = entry.section();
    Optional<Unit> unit =
        column
            .get("unit")
            .optional(
                written ->
                    written.parsed(
                        "a unit that suits " + name + ", of the kind of " + Unit.EXAMPLES,
                        text -> Unit.parse(text).filter(parsed -> parsed.fits(name)),
                        Unit.KW));
    return new Mapping.Column(
        column.get("from").text(name), unit, column.get("scale").number(Range.ANY, 1));
  }

  private List<String> columnNames() {
    return Stream.concat(
            Stream.of(
                Columns.PRICE,
                Columns.PRICE_SIGMA,
                Columns.EXPORT_PRICE,
                Columns.GRID_CO2_KG_PER_MWH,
                Columns.IRRADIANCE_W_M2,
                Columns.WIND_SPEED_M_S,
                Columns.TEMPERATURE_C),
            Stream.concat(Stream.of(Site.LOAD), site.renewables().stream().map(Renewable::id))
                .flatMap(id -> Stream.of(Columns.powerKw(id), Columns.sigmaKw(id))))
        .toList();
  }

  private Optional<String> renewable(Entry entry) {
    List<String> ids = site.renewables().stream().map(Renewable::id).toList();
    return entry
        .optional(
            given ->
                given.parsed(
                    "the id of one of the renewables " + ids,
                    id -> Optional.of(id).filter(ids::contains),
                    ""))
        .or(
            () ->
                ids.stream()
                    .filter(
                        id -> ids.size() == 1 || id.equalsIgnoreCase(ReadOptions.DEFAULT_RENEWABLE))
                    .findFirst());
  }
}
