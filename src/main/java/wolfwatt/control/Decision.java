package wolfwatt.control;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The outcome of one cycle.
 *
 * @param setpointsKw by id: powers of generators, stores and the grid, and limits of renewables.
 *     Each is finite and within its asset's limits.
 * @param uncurtailed the renewables whose limit is to be lifted. An asset that is neither here nor
 *     among the setpoints is left alone.
 * @param write false in shadow, where the setpoints are only shown
 * @param memory to be handed to the next step
 */
public record Decision(
    State state,
    Map<String, Double> setpointsKw,
    Set<String> uncurtailed,
    boolean write,
    Correction correction,
    List<Alarm> alarms,
    Memory memory) {}
