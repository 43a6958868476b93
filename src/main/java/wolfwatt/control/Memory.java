package wolfwatt.control;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import wolfwatt.site.Renewable;

/** What the controller carries from one cycle to the next. It never changes. */
public final class Memory {
  public static final Memory EMPTY =
      new Memory(Map.of(), FreezeWatch.NEW, LoadEstimate.NEW, Waits.NONE);

  /** How long a generator has been on or off. */
  public record Switch(boolean on, Duration age) {}

  private final Map<String, Track> tracks;
  private final FreezeWatch gridMeter;
  private final LoadEstimate load;
  private final Waits waits;

  Memory(Map<String, Track> tracks, FreezeWatch gridMeter, LoadEstimate load, Waits waits) {
    this.tracks = Map.copyOf(tracks);
    this.gridMeter = gridMeter;
    this.load = load;
    this.waits = waits;
  }

  /** A fresh start that still honours the generators' timers from before it. */
  public static Memory resuming(Map<String, Switch> generators, long nanos) {
    Map<String, Track> tracks = new HashMap<>();
    generators.forEach(
        (id, last) ->
            tracks.put(
                id, Track.NEW.with(RunTimer.found(last.on(), nanos - last.age().toNanos()))));
    return new Memory(tracks, FreezeWatch.NEW, LoadEstimate.NEW, Waits.NONE);
  }

  /** The state of each generator that has been seen, by id. */
  public Map<String, Switch> switches(long nanos) {
    Map<String, Switch> switches = new TreeMap<>();
    tracks.forEach(
        (id, track) -> {
          if (track.timer().isKnown()) {
            switches.put(id, new Switch(track.timer().on(), track.timer().age(nanos)));
          }
        });
    return switches;
  }

  public Availability availability(String assetId) {
    return track(assetId).availability();
  }

  /** Whether a renewable's last limit holds back what it shows now. */
  public boolean isCurtailed(Renewable renewable, AssetReading reading) {
    return Levers.isCurtailed(track(renewable.id()).setpointKw(), reading);
  }

  Track track(String assetId) {
    return tracks.getOrDefault(assetId, Track.NEW);
  }

  FreezeWatch gridMeter() {
    return gridMeter;
  }

  LoadEstimate load() {
    return load;
  }

  Waits waits() {
    return waits;
  }
}
