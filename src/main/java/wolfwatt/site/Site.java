package wolfwatt.site;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A microgrid and how to plan it. */
public record Site(
    String name,
    ZoneId timezone,
    Planning planning,
    Grid grid,
    List<Renewable> renewables,
    List<Generator> generators,
    List<Store> stores) {
  /** The id of the grid connection, wherever values are listed by asset. */
  public static final String GRID = "grid";

  /** The id of the site's consumption, wherever values are listed by asset. */
  public static final String LOAD = "load";

  public Site {
    renewables = List.copyOf(renewables);
    generators = List.copyOf(generators);
    stores = List.copyOf(stores);
  }

  /** Generators, then stores, then renewables. */
  public List<Asset> assets() {
    return Stream.<List<? extends Asset>>of(generators, stores, renewables)
        .<Asset>flatMap(List::stream)
        .toList();
  }

  public Optional<Asset> asset(String id) {
    return assets().stream().filter(asset -> asset.id().equals(id)).findFirst();
  }

  public Site withPlanning(Planning changed) {
    return new Site(name, timezone, changed, grid, renewables, generators, stores);
  }

  public Site withGrid(Grid changed) {
    return new Site(name, timezone, planning, changed, renewables, generators, stores);
  }

  public Site withStores(List<Store> changed) {
    return new Site(name, timezone, planning, grid, renewables, generators, changed);
  }
}
