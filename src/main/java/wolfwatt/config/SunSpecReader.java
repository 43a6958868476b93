package wolfwatt.config;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import wolfwatt.field.Discovery;
import wolfwatt.field.modbus.SunSpecAsset;
import wolfwatt.field.modbus.SunSpecAsset.Kind;
import wolfwatt.input.Entry;
import wolfwatt.input.Section;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Renewable;
import wolfwatt.site.Store;

/** An asset's {@code sunspec} section, apart from its {@code via}. */
final class SunSpecReader {
  private static final int LAST_BASE = 0xFFFC;
  private static final Duration SHORTEST_TIMEOUT = Duration.ofSeconds(2);
  private static final Duration LONGEST_TIMEOUT = Duration.ofHours(8);

  private SunSpecReader() {}

  /** Reads the section. The grid and the load have no {@code asset}. */
  static Discovery read(Section sunspec, String id, Optional<Asset> asset, String connection) {
    return new SunSpecAsset(
        id,
        connection,
        asset.map(SunSpecReader::kind).orElse(Kind.METER),
        asset.stream()
            .mapToDouble(SunSpecReader::ratedKw)
            .filter(kw -> kw > 0 && Double.isFinite(kw))
            .findFirst(),
        base(sunspec.get("base")),
        model(sunspec.get("model")),
        sunspec.get("scale").number(PointReader.NOT_ZERO, 1),
        sunspec
            .get("device_timeout")
            .optional(entry -> entry.duration(SHORTEST_TIMEOUT, LONGEST_TIMEOUT, LONGEST_TIMEOUT)));
  }

  private static OptionalInt base(Entry entry) {
    return entry.isPresent() ? OptionalInt.of(entry.integer(0, LAST_BASE)) : OptionalInt.empty();
  }

  private static OptionalInt model(Entry entry) {
    if (!entry.isPresent()) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        entry.parsed(
            "a model that gives a power: 101-103, 111-113, 201-204, 211-214, 701 or 802",
            text ->
                Optional.of(text)
                    .filter(digits -> digits.matches("\\d{3}"))
                    .map(Integer::valueOf)
                    .filter(SunSpecAsset::givesPower),
            0));
  }

  private static Kind kind(Asset asset) {
    if (asset instanceof Renewable renewable) {
      return renewable.curtailable() ? Kind.CURTAILABLE : Kind.RENEWABLE;
    }
    return asset instanceof Store ? Kind.STORE : Kind.GENERATOR;
  }

  private static double ratedKw(Asset asset) {
    if (asset instanceof Store store) {
      return Math.max(store.maxChargeKw(), store.maxDischargeKw());
    }
    return asset instanceof Generator generator ? generator.maxKw() : ((Renewable) asset).maxKw();
  }
}
