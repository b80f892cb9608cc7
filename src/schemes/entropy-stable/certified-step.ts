import type { Grid } from "../../index.js";
import { zeroColumns } from "../../numerics/arrays.js";

/** A difference of entropies below this share of their terms is round-off. */
const NOISE = 8 * Number.EPSILON;
/** Each try ends a little short of the root that it aims at. */
const SHORT = 0.999;
const SECANTS = 5;
const MOST_TRIES = 200;

/**
 * The result shortens a forward Euler step until it is admissible and does not raise the total entropy: (4.10) of Badsi,
 * Berthon and Martaud (2023), without its integrals. `slope` < 0 is the rate at which that total starts to change.
 */
export function certifier(grid: Grid): (rate: readonly Float64Array[], longest: number, slope: number) => number {
  const { first, last, cells } = grid;
  const { equations } = grid.problem;
  const [pair] = Object.values(equations.entropies);
  const now = grid.state.map((column) => column.subarray(first, last + 1));
  const [moved, v] = [0, 1].map(() => zeroColumns(now.length, cells));
  const [before, after, isInside] = zeroColumns(3, cells);

  function move(rate: readonly Float64Array[], dt: number): void {
    moved.forEach((w, k) => {
      for (let i = 0; i < cells; i++) w[i] = now[k][i] + dt * rate[k][first + i];
    });
  }

  /** Σ (η(w + dt·rate) − η(w))/dt; infinite outside the admissible set. */
  function meanSlope(rate: readonly Float64Array[], dt: number, noise: number): number {
    move(rate, dt);
    equations.isAdmissible(moved, [isInside]);
    if (isInside.includes(0)) return Infinity;
    pair.density(moved, [after]);
    let change = 0;
    for (let i = 0; i < cells; i++) change += after[i] - before[i];
    if (Math.abs(change) > noise) return change / dt;
    // The slope at the middle of the step does not cancel. It is exact for a quadratic entropy.
    move(rate, dt / 2);
    pair.gradient(moved, v);
    let middle = 0;
    for (let k = 0; k < v.length; k++) for (let i = 0; i < cells; i++) middle += v[k][i] * rate[k][first + i];
    return middle;
  }

  return (rate, longest, slope) => {
    pair.density(now, [before]);
    pair.gradient(now, v);
    let terms = 0;
    for (let k = 0; k < v.length; k++) for (let i = 0; i < cells; i++) terms += Math.abs(v[k][i] * now[k][i]);
    for (let tries = 0, dt = longest; tries < MOST_TRIES; tries++) {
      const mean = meanSlope(rate, dt, NOISE * terms);
      if (mean <= 0) return dt;
      // The secant is exact for a quadratic entropy, and may creep for another.
      dt *= mean < Infinity && tries < SECANTS ? (SHORT * slope) / (slope - mean) : 1 / 2;
    }
    throw new Error("no step lowers the total entropy");
  };
}
