package wolfwatt.sim.hil;

import java.time.Duration;

/** A condition that must come true {@code within} some time {@code after} another, and stay so. */
public record Expectation(
    String name, Condition condition, Duration after, Duration within, Duration until) {}
