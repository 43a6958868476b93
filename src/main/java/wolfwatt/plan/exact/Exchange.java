package wolfwatt.plan.exact;

/**
 * What the rest of the programme needs to know of one step's terms for the grid and curtailment.
 *
 * @param importKw with {@code importOffsetKw}, the expected import that a peak charge applies to
 * @param wastePays whether more supply can cost more, so that it might pay to burn energy in a
 *     store's losses
 * @param sellsOnlyFromStores whether a store that charges and discharges at once could sell what is
 *     not its own
 */
record Exchange(
    Sum importKw, double importOffsetKw, boolean wastePays, boolean sellsOnlyFromStores) {}
