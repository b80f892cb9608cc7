import { gridSolver } from "../../index.js";
import { zeroColumns } from "../../numerics/arrays.js";
import { centredFlux } from "../fluxes/centred.js";
import { finiteVolume } from "../parts/finite-volume.js";

/** Uᵢ ← (Uᵢ₋₁ + Uᵢ₊₁)/2 − (dt/dx)(fᵢ₊₁ − fᵢ₋₁)/2: the centred flux with the viscosity dx/dt. */
export const laxFriedrichs = gridSolver({
  stencil: 1,
  cfl: 0.9,
  prepare(grid) {
    const { first, last } = grid;
    const fields = Object.values(grid.fields);
    const smoothing = zeroColumns(fields.length, fields[0].length);
    const centred = finiteVolume(grid, centredFlux);
    return {
      maxStep: centred.maxStep,
      equalSteps: true,
      step(time, dt) {
        fields.forEach((u, k) => {
          for (let i = first; i <= last; i++) smoothing[k][i] = (u[i - 1] + u[i + 1]) / 2 - u[i];
        });
        centred.step(time, dt);
        fields.forEach((u, k) => {
          for (let i = first; i <= last; i++) u[i] += smoothing[k][i];
        });
      },
    };
  },
});
