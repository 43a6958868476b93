package wolfwatt.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import wolfwatt.config.Connections.Via;
import wolfwatt.control.ControlSettings;
import wolfwatt.field.Discovery;
import wolfwatt.field.Feed;
import wolfwatt.field.Point;
import wolfwatt.field.Protocol;
import wolfwatt.field.Role;
import wolfwatt.field.Wiring;
import wolfwatt.input.Entry;
import wolfwatt.input.Section;
import wolfwatt.site.Asset;
import wolfwatt.site.Site;

/** Connections, and each asset's points on them. */
final class WiringReader {
  /** A point as written, by an asset or by the profile that it uses. */
  private record Written(Role role, String name, Section keys, Optional<Profiles.Use> profile) {}

  private final Section root;
  private final Site site;
  private final ControlSettings control;
  private final Connections connections;
  private final Profiles profiles;
  private final PointReader pointReader;
  private final Map<List<Object>, Point> writers = new HashMap<>();

  WiringReader(Section root, Site site, ControlSettings control) {
    this.root = root;
    this.site = site;
    this.control = control;
    connections = new Connections(root.get("connections"));
    profiles = new Profiles(root.get("profiles"));
    pointReader = new PointReader(control.cycle());
  }

  Wiring read() {
    List<WiredAsset> assets = new ArrayList<>();
    assets.add(wire(Site.GRID, AssetKind.GRID, Optional.empty(), root.get(Site.GRID).section()));
    assets.add(wire(Site.LOAD, AssetKind.LOAD, Optional.empty(), root.get(Site.LOAD).section()));
    assets.addAll(wireAll("generators", AssetKind.GENERATOR, site.generators()));
    assets.addAll(wireAll("storage", AssetKind.STORE, site.stores()));
    assets.addAll(wireAll("renewables", AssetKind.RENEWABLE, site.renewables()));
    assets.forEach(asset -> asset.check(control, site.grid().isIsland()));
    return new Wiring(
        connections.endpoints(),
        assets.stream().flatMap(asset -> asset.points().stream()).toList(),
        assets.stream().flatMap(asset -> asset.discovery().stream()).toList());
  }

  /** Reads an item of {@code forecasts} that has {@code via}; empty after a fault. */
  Optional<Feed> feed(Section item) {
    return via(item, item.get("via"))
        .map(
            via -> {
              Entry column = item.get("column");
              if (via.protocol() == Protocol.MODBUS && !column.isPresent()) {
                item.reject("a forecast over Modbus needs column, such as load_kw");
              }
              return new Feed(
                  via.name(),
                  via.reader().address(item, ProtocolReader.Use.FORECAST),
                  column.optional(name -> name.text().toLowerCase(Locale.ROOT)),
                  item.get("scale").number(PointReader.NOT_ZERO, 1));
            });
  }

  private List<WiredAsset> wireAll(String key, AssetKind kind, List<? extends Asset> assets) {
    List<Entry> items = root.get(key).items();
    return IntStream.range(0, assets.size())
        .mapToObj(
            i -> wire(assets.get(i).id(), kind, Optional.of(assets.get(i)), items.get(i).section()))
        .toList();
  }

  private WiredAsset wire(String id, AssetKind kind, Optional<Asset> asset, Section keys) {
    List<Written> own = written(kind, keys.get("points").section(), Optional.empty());
    List<Written> all = new ArrayList<>();
    Entry profile = keys.get("profile");
    if (profile.isPresent() && !profile.isSection()) {
      profile.reject("write the profile as {name: ..., via: ...} or {file: ..., via: ...}");
    } else if (profile.isPresent()) {
      profiles
          .use(profile.section(), id)
          .ifPresent(use -> all.addAll(written(kind, use.points().section(), Optional.of(use))));
    }
    all.removeIf(inherited -> isReplaced(inherited, own));
    all.addAll(own);
    List<Point> points = all.stream().flatMap(point -> point(id, point).stream()).toList();
    return new WiredAsset(id, kind, asset, keys, points, sunspec(id, asset, keys.get("sunspec")));
  }

  private static boolean isReplaced(Written inherited, List<Written> own) {
    boolean replaced =
        inherited.role() != Role.CONSTANT
            && own.stream().anyMatch(point -> point.name().equals(inherited.name()));
    if (replaced) {
      inherited.keys().skipRest();
    }
    return replaced;
  }

  private static List<Written> written(
      AssetKind kind, Section points, Optional<Profiles.Use> profile) {
    List<Written> written = new ArrayList<>();
    kind.pointKeys()
        .forEach(
            (name, role) -> {
              if (points.get(name).isPresent()) {
                written.add(new Written(role, name, points.get(name).section(), profile));
              }
            });
    if (kind != AssetKind.LOAD) {
      for (Entry constant : points.get("constants").items()) {
        written.add(new Written(Role.CONSTANT, Role.CONSTANT.key(), constant.section(), profile));
      }
    }
    return written;
  }

  private Optional<Point> point(String asset, Written written) {
    Section keys = written.keys();
    Entry ownVia = keys.get("via");
    Entry via =
        ownVia.isPresent() ? ownVia : written.profile().map(Profiles.Use::via).orElse(ownVia);
    double scale = written.profile().map(Profiles.Use::scale).orElse(1.0);
    Optional<Point> point =
        via(keys, via)
            .map(
                found ->
                    pointReader.read(asset, written.role(), written.name(), keys, found, scale));
    point.filter(read -> read.role().isWritten()).ifPresent(read -> warnOfSecondWriter(read, keys));
    return point;
  }

  private void warnOfSecondWriter(Point point, Section keys) {
    Point first = writers.putIfAbsent(List.of(point.connection(), point.address()), point);
    if (first != null && point.role() != Role.CONSTANT) {
      keys.warn(
          point.name()
              + " of "
              + point.asset()
              + " is written to the same place as "
              + first.name()
              + " of "
              + first.asset());
    }
  }

  private Optional<Discovery> sunspec(String id, Optional<Asset> asset, Entry sunspec) {
    if (!sunspec.isPresent()) {
      return Optional.empty();
    }
    Section keys = sunspec.section();
    Optional<Via> via = via(keys, keys.get("via"));
    if (via.isPresent() && via.get().protocol() != Protocol.MODBUS) {
      keys.get("via").reject("SunSpec needs a Modbus connection");
    }
    return via.map(found -> SunSpecReader.read(keys, id, asset, found.name()));
  }

  /** Without a connection there is no telling which other keys are valid. */
  private Optional<Via> via(Section keys, Entry name) {
    Optional<Via> via = connections.named(name);
    if (via.isEmpty()) {
      keys.skipRest();
    }
    return via;
  }
}
