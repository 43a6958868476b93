package wolfwatt.sim.hil;

/**
 * Whether one expectation was met.
 *
 * @param detail what was seen, and when
 */
public record Verdict(String expectation, boolean passed, String detail) {}
