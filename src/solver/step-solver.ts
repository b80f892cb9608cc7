import type { Solver } from "./contract.js";
import type { Grid } from "./grid.js";
import { gridSolver, type GridTraits } from "./grid-solver.js";

export interface StepScheme extends GridTraits {
  /** Advances the interior of `grid.fields` by dt, the model's source included. Ghost cells are filled on entry. */
  step(grid: Grid, dt: number, time: number): void;
  /** Default: `grid.explicitStep()`. */
  maxStep?(grid: Grid): number;
}

/** Makes a solver of a bare step function. Forcing is added by Strang splitting, which keeps orders up to 2. */
export function stepSolver({ step, maxStep, ...traits }: StepScheme): Solver {
  return gridSolver({
    ...traits,
    prepare: (grid) => ({
      maxStep: maxStep && (() => maxStep(grid)),
      step(time, dt) {
        if (grid.problem.forcing) {
          grid.addForcing(time, dt / 2);
          grid.fillGhosts(time);
          forceGhosts(grid, time, dt / 2);
        }
        step(grid, dt, time);
        grid.addForcing(time + dt, dt / 2);
      },
    }),
  });
}

/** Prescribed ghost cells need the first half of the forcing too. That of the nearest cell is right to O(dx). */
function forceGhosts({ problem, fields, first, last }: Grid, time: number, weight: number): void {
  const { left, right } = problem.boundary;
  const forcing = (left.type === "prescribed" || right.type === "prescribed") && problem.forcing?.(time);
  if (!forcing) return;
  for (const [name, column] of Object.entries(fields)) {
    for (let layer = 1; layer <= first; layer++) {
      if (left.type === "prescribed") column[first - layer] += weight * forcing[name][0];
      if (right.type === "prescribed") column[last + layer] += weight * forcing[name][last - first];
    }
  }
}
