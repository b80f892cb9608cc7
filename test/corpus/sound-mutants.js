/** Mutants that are still sound schemes, by the reason. `npm run detection -- --sound` checks that none is refuted. */
export const SOUND_MUTANTS = {
  "The fastest speed is taken as at least 1, which only shortens the step.": [
    "astest, Math.abs(value)), «0 → 1»);",
    "astest, Math.abs(u) + c), «0 → 1»);",
    " + Math.sqrt(g * depth)), «0 → 1»);",
  ],
  "All columns have the same length.": ["ma) => Array.from(columns[«0 → 1»], (_, i) => c"],
  "A dry cell's velocity enters the flux only times its depth, 0, and the speeds only as an overestimate.": [
    "h, q) => (h > 0 ? q / h : «0 → 1»);",
  ],
  "One more face is computed, and never read.": ["from({ length: h.length + «1 → 2» }, (_, i) => "],
};
