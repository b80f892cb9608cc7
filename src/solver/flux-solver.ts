import { zeroColumns } from "../numerics/arrays.js";
import type { Options } from "../schema/common.js";
import type { Solver } from "./contract.js";
import { gridSolver, type GridTraits } from "./grid-solver.js";

export interface FluxContext {
  parameters: Record<string, number>;
  options: Options;
  dt: number;
  dx: number;
}

export interface FluxScheme extends Omit<GridTraits, "ghosts" | "stencil"> {
  /** The numerical flux of each field. A state lists the fields in the model's order, then the coefficients. */
  flux(left: number[], right: number[], context: FluxContext): ArrayLike<number>;
}

/** Makes a first-order finite-volume solver of a bare two-point flux: forward Euler, with centred source and diffusion. */
export function fluxSolver({ flux, ...traits }: FluxScheme): Solver {
  return gridSolver({
    ...traits,
    stencil: 1,
    prepare(grid) {
      const { state, dx, first, last, parameters } = grid;
      const { equations, options } = grid.problem;
      const count = equations.fields.length;
      const change = zeroColumns(count, state[0].length);
      const cell = (i: number): number[] => state.map((column) => column[i]);
      return {
        step(time, dt) {
          change.forEach((column) => column.fill(0));
          const context = { parameters, options, dt, dx };
          for (let i = first; i <= last + 1; i++) {
            const face = flux(cell(i - 1), cell(i), context);
            if (face?.length !== count)
              throw new Error(`flux must return a list of ${count}: [${equations.fields.join(", ")}]`);
            for (let k = 0; k < count; k++) {
              change[k][i - 1] -= face[k] / dx;
              change[k][i] += face[k] / dx;
            }
          }
          grid.addSource(1, change);
          grid.addDiffusion(1, change);
          grid.addForcing(time, 1, change);
          for (let k = 0; k < count; k++) for (let i = first; i <= last; i++) state[k][i] += dt * change[k][i];
        },
      };
    },
  });
}
