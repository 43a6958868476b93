package wolfwatt.sim;

import java.time.Duration;
import java.util.List;
import wolfwatt.sim.plant.Mishap;

/** When each mishap is in force, counted from the start of a run. */
public record Timeline(List<Spell> spells) {
  public static final Timeline CALM = new Timeline(List.of());

  /** One mishap, from a time up to but not including another. */
  public record Spell(Duration from, Duration until, Mishap mishap) {}

  public Timeline {
    spells = List.copyOf(spells);
  }

  List<Mishap> at(Duration elapsed) {
    return spells.stream()
        .filter(spell -> spell.from.compareTo(elapsed) <= 0 && elapsed.compareTo(spell.until) < 0)
        .map(Spell::mishap)
        .toList();
  }
}
