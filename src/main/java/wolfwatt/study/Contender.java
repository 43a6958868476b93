package wolfwatt.study;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wolfwatt.search.Algorithm;

/** The algorithms that the study compares. */
enum Contender {
  IGWO_PAPER(Algorithm.IGWO),
  GWO(Algorithm.GWO),
  WOA(Algorithm.WOA),
  PSO(Algorithm.PSO),
  IPSO(Algorithm.IPSO),
  /** The product's solver, which has an encoding and a budget of its own. */
  IGWO(null);

  private final @Nullable Algorithm search;

  Contender(@Nullable Algorithm search) {
    this.search = search;
  }

  Optional<Algorithm> search() {
    return Optional.ofNullable(search);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
