package wolfwatt.sim.hil;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import wolfwatt.config.SiteFile;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Entry;
import wolfwatt.input.Fault;
import wolfwatt.input.Range;
import wolfwatt.input.Section;
import wolfwatt.input.Spelling;
import wolfwatt.input.Times;
import wolfwatt.input.YamlReader;
import wolfwatt.series.Columns;
import wolfwatt.series.Series;
import wolfwatt.series.Table;
import wolfwatt.sim.PlantData;
import wolfwatt.sim.Setting;
import wolfwatt.sim.Timeline;
import wolfwatt.sim.plant.Noise;
import wolfwatt.sim.plant.Weather;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** Scenario files. Every fault in one is reported at once, by line. */
public final class ScenarioReader {
  static final Duration LONGEST = Duration.ofDays(31);

  private static final Instant DEFAULT_START = Instant.parse("2026-01-01T12:00:00Z");
  private static final Range PERCENT =
      new Range("from 0 to 100", value -> value >= 0 && value <= 100);
  private static final Range NOISE = new Range("from 0 to 5", value -> value >= 0 && value <= 5);

  private final Path path;
  private final YamlReader yaml = new YamlReader(name -> null);
  private final Section root;

  private ScenarioReader(Path path) {
    this.path = path;
    root = yaml.open(path);
  }

  /** Reads files and folders of them, for another site than their own if one is given. */
  public static List<Scenario> readAll(List<Path> paths, Optional<SiteFile> otherSite) {
    List<Scenario> scenarios = new ArrayList<>();
    Set<Fault> faults = new LinkedHashSet<>();
    for (Path path : paths.stream().flatMap(named -> filesIn(named).stream()).toList()) {
      try {
        scenarios.add(new ScenarioReader(path).scenario(otherSite));
      } catch (BadInputException e) {
        faults.addAll(e.faults());
      }
    }
    if (!faults.isEmpty()) {
      throw new BadInputException(List.copyOf(faults));
    }
    return scenarios;
  }

  /** A calm setting, with a scenario's faults and starting levels put into it. */
  public static Setting stage(Path path, SiteFile file, Setting calm) {
    ScenarioReader reader = new ScenarioReader(path);
    Stream.of("name", "site", "data", "from", "duration", "seed", "noise", "expect")
        .forEach(reader.root::get);
    Setting setting = reader.setting(file, calm.weather(), calm.start(), LONGEST);
    reader.yaml.finish();
    return setting;
  }

  /** The entry's text if it is one of the choices; otherwise nothing, and a fault. */
  static String oneOf(Entry entry, String what, Collection<String> choices) {
    String text = entry.text();
    if (choices.contains(text) || !entry.isPresent() || entry.isList() || entry.isSection()) {
      return text;
    }
    entry.reject(
        "there is no "
            + what
            + " '"
            + text
            + "'"
            + Spelling.nearest(text, choices)
                .map(nearest -> "; the nearest is '" + nearest + "'")
                .orElse(""));
    return "";
  }

  static Instant time(Entry entry, Site site, Instant fallback) {
    return entry.isPresent()
        ? entry.parsed(
            "a time such as " + DEFAULT_START, text -> Times.parse(text, site.timezone()), fallback)
        : fallback;
  }

  private static List<Path> filesIn(Path named) {
    if (!Files.isDirectory(named)) {
      return List.of(named);
    }
    try (Stream<Path> listing = Files.list(named)) {
      List<Path> files =
          listing
              .filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.ya?ml"))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new BadInputException(named.toString(), "holds no .yaml file");
      }
      return files;
    } catch (IOException e) {
      throw new BadInputException(named.toString(), "cannot be listed");
    }
  }

  private Scenario scenario(Optional<SiteFile> otherSite) {
    String name =
        root.get("name").text(String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", ""));
    Entry siteKey = root.get("site");
    SiteFile file = otherSite.orElseGet(() -> included(siteKey, SiteFile::read));
    Site site = file.site();
    Table data = data(root.get("data"), file);
    Instant start =
        time(
            root.get("from"),
            site,
            root.get("data").isSection() ? DEFAULT_START : PlantData.start(data));
    Duration duration =
        root.get("duration").duration(Duration.ofSeconds(1), LONGEST, Duration.ofMinutes(1));
    Noise noise =
        new Noise(
            root.get("seed").integer(0, Integer.MAX_VALUE, 1), root.get("noise").number(NOISE, 1));
    Setting setting = setting(file, new Weather(data, noise), start, duration);
    ExpectationReader reader = new ExpectationReader(site, duration);
    List<Expectation> expectations =
        root.get("expect").items().stream()
            .flatMap(item -> reader.read(item.section()).stream())
            .toList();
    yaml.finish();
    return new Scenario(name, path, file, setting, duration, expectations);
  }

  private Setting setting(SiteFile file, Weather weather, Instant start, Duration duration) {
    Map<String, Double> levelsKwh = new HashMap<>();
    Section levels = root.get("initial_soc_percent").section();
    for (Store store : file.site().stores()) {
      levels
          .get(store.id())
          .optionalNumber(PERCENT)
          .ifPresent(percent -> levelsKwh.put(store.id(), percent / 100 * store.capacityKwh()));
    }
    FaultReader faults = new FaultReader(file, start, duration);
    Timeline timeline =
        new Timeline(
            root.get("faults").items().stream()
                .flatMap(item -> faults.read(item.section()).stream())
                .toList());
    return new Setting(weather, start, levelsKwh, timeline);
  }

  /** A file, or else one value a column that holds for ever. */
  private Table data(Entry key, SiteFile file) {
    if (!key.isSection()) {
      return included(
          key, csv -> PlantData.priced(PlantData.read(csv, file), csv.toString(), file.site()));
    }
    Map<String, Double> values = new LinkedHashMap<>();
    for (String column : PlantData.powerColumns(file.site())) {
      values.put(column, key.section().get(column).number(Range.NON_NEGATIVE, 0));
    }
    values.put(Columns.PRICE, key.section().get(Columns.PRICE).number(Range.ANY, 0));
    values.put(
        Columns.EXPORT_PRICE,
        key.section().get(Columns.EXPORT_PRICE).number(Range.ANY, Double.NaN));
    Map<String, Series> columns = new LinkedHashMap<>();
    values.forEach(
        (column, value) ->
            columns.put(column, Series.of(DEFAULT_START, Duration.ofDays(1), value)));
    return new Table(columns);
  }

  /** Reads a file without which the rest of the scenario cannot be checked. */
  private <T> T included(Entry key, Function<Path, T> reader) {
    Path named = key.path();
    boolean isText = key.isPresent() && !key.isSection() && !key.isList();
    if (named.equals(path) || Files.notExists(named)) {
      if (isText) {
        key.reject(
            named.equals(path)
                ? "a scenario cannot name itself"
                : "there is no file " + named.normalize());
      }
      root.skipRest();
      yaml.finish();
    }
    return reader.apply(named.normalize());
  }
}
