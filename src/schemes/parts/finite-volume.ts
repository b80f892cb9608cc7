import type { Grid, Stepper } from "../../index.js";
import { zeroColumns } from "../../numerics/arrays.js";
import type { NumericalFlux } from "./face-flux.js";
import { piecewiseConstant, type Reconstruction } from "./reconstruction.js";
import { INTEGRATORS, methodOfLines, type Integrator } from "./runge-kutta.js";

/** rateᵢ = (Fᵢ₋½ − Fᵢ₊½)/dx */
export function fluxDifferences(
  { first, cells, dx }: Grid,
  fluxes: readonly Float64Array[],
  rate: readonly Float64Array[],
): void {
  fluxes.forEach((flux, k) => {
    const out = rate[k];
    for (let i = 0; i < cells; i++) out[first + i] = (flux[i] - flux[i + 1]) / dx;
  });
}

/** A finite-volume scheme from its three parts. The model's source and diffusion are added with centred differences. */
export function finiteVolume(
  grid: Grid,
  numericalFlux: NumericalFlux,
  reconstruction: Reconstruction = piecewiseConstant(grid),
  integrator: Integrator = INTEGRATORS.euler,
): Stepper {
  const flux = numericalFlux(grid, reconstruction);
  const fluxes = zeroColumns(grid.problem.equations.fields.length, grid.cells + 1);
  const stepper = methodOfLines(
    grid,
    (rate) => {
      reconstruction.update();
      const speed = flux.evaluate(fluxes);
      fluxDifferences(grid, fluxes, rate);
      grid.addSource(1, rate);
      grid.addDiffusion(1, rate);
      return speed;
    },
    integrator,
  );
  return integrator.length === 1 ? { ...stepper, entropy: () => ({ entropyFlux: flux.entropyFlux }) } : stepper;
}
