/**
 * The point in [lower, upper] where an increasing function changes sign, to the last bit.
 * The ends are never evaluated, so the function may be singular there; with no sign change, the nearer end results.
 */
export function bisect(increasing: (x: number) => number, lower: number, upper: number): number {
  for (;;) {
    const middle = lower + (upper - lower) / 2;
    if (!(lower < middle && middle < upper)) return middle;
    const value = increasing(middle);
    if (value === 0) return middle;
    if (value < 0) lower = middle;
    else upper = middle;
  }
}

/** The root of an increasing function that lies somewhere above 0; `guess` > 0 sets the scale. */
export function positiveRoot(increasing: (x: number) => number, guess: number): number {
  let upper = guess;
  while (increasing(upper) < 0 && upper < Infinity) upper *= 2;
  return bisect(increasing, 0, upper);
}
