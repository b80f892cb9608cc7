import { zeroColumns } from "../numerics/arrays.js";
import type { Options } from "../schema/common.js";
import type { Solver } from "./contract.js";
import { gridSolver, type GridTraits, type Stepper } from "./grid-solver.js";
import type { Grid } from "./grid.js";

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

/** Fills `out` with a two-point flux at the faces 0 to `grid.cells`. */
export function fillFaces<Context>(
  { state, first, cells, problem }: Grid,
  flux: (left: number[], right: number[], context: Context) => ArrayLike<number>,
  context: Context,
  out: readonly Float64Array[],
): void {
  const cell = (i: number): number[] => state.map((column) => column[i]);
  for (let face = 0; face <= cells; face++) {
    const values = flux(cell(first + face - 1), cell(first + face), context);
    if (values?.length !== out.length)
      throw new Error(`flux must return a list of ${out.length}: [${problem.equations.fields.join(", ")}]`);
    for (let k = 0; k < out.length; k++) out[k][face] = values[k];
  }
}

/** A forward Euler step from the fluxes at the faces, with centred source and diffusion. */
export function eulerStep(grid: Grid, fluxes: readonly Float64Array[]): Stepper["step"] {
  const { state, first, last } = grid;
  const rate = zeroColumns(fluxes.length, state[0].length);
  return (time, dt) => {
    grid.setFluxDifferences(fluxes, rate);
    grid.addSource(1, rate);
    grid.addDiffusion(1, rate);
    grid.addForcing(time, 1, rate);
    rate.forEach((slope, k) => {
      for (let i = first; i <= last; i++) state[k][i] += dt * slope[i];
    });
  };
}

/** Makes a first-order finite-volume solver of a bare two-point flux: forward Euler, with centred source and diffusion. */
export function fluxSolver({ flux, ...traits }: FluxScheme): Solver {
  return gridSolver({
    ...traits,
    stencil: 1,
    prepare(grid) {
      const { equations, options, parameters } = grid.problem;
      const fluxes = zeroColumns(equations.fields.length, grid.cells + 1);
      const update = eulerStep(grid, fluxes);
      return {
        step(time, dt) {
          fillFaces(grid, flux, { parameters, options, dt, dx: grid.dx }, fluxes);
          update(time, dt);
        },
      };
    },
  });
}
