import { gridSolver } from "../../index.js";
import { zeroColumns } from "../../numerics/arrays.js";
import { rusanovFlux } from "../fluxes/hll.js";
import { INTEGRATORS, methodOfLines } from "../parts/runge-kutta.js";

/**
 * Rusanov's flux between the depths h* = max(0, h + z − max(z_L, z_R)), with the bed's push g(h*₊² − h*₋²)/2 as the
 * source (Audusse, Bouchut, Bristeau, Klein and Perthame 2004). It keeps lakes at rest, but no moving steady state.
 */
export const hydrostaticReconstruction = gridSolver({
  models: ["shallow-water"],
  stencil: 1,
  prepare(grid) {
    const {
      first,
      cells,
      dx,
      parameters: { g },
    } = grid;
    const [h, q, z] = grid.state;
    const [left, right, fluxes] = [0, 1, 2].map(() => zeroColumns(2, cells + 1));
    const flux = rusanovFlux(grid, { left, right });

    function reconstruct(side: Float64Array[], face: number, i: number, step: number): void {
      const depth = Math.max(0, h[i] - Math.max(0, step));
      side[0][face] = depth;
      side[1][face] = depth > 0 ? (depth * q[i]) / h[i] : 0;
    }

    function operator(rate: readonly Float64Array[]): number {
      for (let face = 0, i = first; face <= cells; face++, i++) {
        reconstruct(left, face, i - 1, z[i] - z[i - 1]);
        reconstruct(right, face, i, z[i - 1] - z[i]);
      }
      flux.evaluate(fluxes);
      grid.setFluxDifferences(fluxes, rate);
      for (let i = 0; i < cells; i++) rate[1][first + i] += (g * (left[0][i + 1] ** 2 - right[0][i] ** 2)) / (2 * dx);
      // The cells' speeds bound those of the faces, which all vanish in a pond one cell wide.
      return grid.fastestSpeed();
    }

    return methodOfLines(grid, operator, INTEGRATORS.euler);
  },
});
