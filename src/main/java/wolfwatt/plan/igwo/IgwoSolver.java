package wolfwatt.plan.igwo;

import java.util.List;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Schedule;
import wolfwatt.plan.Solver;
import wolfwatt.search.Algorithm;
import wolfwatt.search.Result;
import wolfwatt.search.Settings;

/**
 * The default solver. A wolf pack searches the whole problem through a {@link Decoder}, and a
 * {@link Refinement} finishes its leader. Its plans keep every hard limit.
 */
public final class IgwoSolver implements Solver {
  public static final String NAME = "igwo";

  private static final int WOLVES = 10;

  /** Enough for a fallback, where the refinement plans all generators jointly from nothing. */
  private static final int SHORT_HUNT = 10;

  /** Where the refinement has to build on the pack's leader. */
  private static final int LONG_HUNT = 400;

  /** Which parts run; the benchmark measures each alone. */
  enum Parts {
    PACK,
    REFINEMENT,
    BOTH
  }

  private final Parts parts;

  public IgwoSolver() {
    this(Parts.BOTH);
  }

  IgwoSolver(Parts parts) {
    this.parts = parts;
  }

  @Override
  public Plan solve(Problem problem, Options options) {
    long began = System.nanoTime();
    Deadline deadline = new Deadline(options.deadline());
    Terrain terrain = Terrain.of(new Model(problem), options.previous(), deadline);
    Decoder decoder = new Decoder(terrain);
    Schedule kept = decoder.repair(terrain.tieBreak().previous());
    Schedule best = parts == Parts.REFINEMENT ? kept : hunt(terrain, decoder, options.seed());
    if (parts != Parts.PACK) {
      try (Crew crew = new Crew(options.threads())) {
        Candidate start = Candidate.of(terrain, best);
        if (options.previous().isPresent()) {
          // Where the problem is convex, every start is polished into the same plan.
          Candidate previous =
              terrain.isConvex() ? Candidate.of(terrain, kept) : Candidate.polished(terrain, kept);
          start = previous.orBetter(start);
        }
        best = new Refinement(terrain, crew, options.seed(), start).run();
      }
    }
    return terrain
        .model()
        .evaluate(best)
        .foundBy(NAME, options.seed(), (System.nanoTime() - began) / 1e6);
  }

  private Schedule hunt(Terrain terrain, Decoder decoder, long seed) {
    boolean leads =
        parts == Parts.PACK || terrain.model().generators() > Refinement.JOINT_GENERATORS;
    Settings settings =
        Settings.of(WOLVES, leads ? LONG_HUNT : SHORT_HUNT, seed)
            .withStarts(List.of(decoder.plainWolf(false), decoder.plainWolf(true)))
            .withStop(terrain.deadline()::passed);
    Result result = Algorithm.IGWO.minimise(decoder, settings);
    return decoder.decode(result.best().genes());
  }
}
