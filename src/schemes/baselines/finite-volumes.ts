import { gridSolver, type Solver } from "../../index.js";
import { GODUNOV_MODELS, godunovFlux } from "../fluxes/godunov.js";
import { hllFlux, rusanovFlux } from "../fluxes/hll.js";
import { hllcFlux } from "../fluxes/hllc.js";
import { ROE_MODELS, roeEntropyFixFlux, roeFlux } from "../fluxes/roe.js";
import type { NumericalFlux } from "../parts/face-flux.js";
import { finiteVolume } from "../parts/finite-volume.js";
import { LIMITERS } from "../parts/limiters.js";
import { choicesOf, chosen } from "../parts/options.js";
import { muscl, musclOfFields, weno5 } from "../parts/reconstruction.js";
import { INTEGRATORS } from "../parts/runge-kutta.js";

function firstOrder(flux: NumericalFlux, models?: string[]): Solver {
  return gridSolver({ models, stencil: 1, prepare: (grid) => finiteVolume(grid, flux) });
}

function secondOrder(flux: NumericalFlux, models?: string[]): Solver {
  return gridSolver({
    models,
    ghosts: 2,
    stencil: 6,
    options: { limiter: choicesOf(LIMITERS, "minmod"), integrator: choicesOf(INTEGRATORS, "ssp-rk2") },
    prepare(grid) {
      const { limiter, integrator } = grid.problem.options;
      return finiteVolume(grid, flux, muscl(grid, chosen(LIMITERS, limiter)), chosen(INTEGRATORS, integrator));
    },
  });
}

export const finiteVolumes: Record<string, Solver> = {
  godunov: firstOrder(godunovFlux, GODUNOV_MODELS),
  rusanov: firstOrder(rusanovFlux),
  hll: firstOrder(hllFlux),
  hllc: firstOrder(hllcFlux, ["euler"]),
  roe: firstOrder(roeFlux, ROE_MODELS),
  "roe-entropy-fix": firstOrder(roeEntropyFixFlux, ROE_MODELS),
  muscl: secondOrder(rusanovFlux),
  "muscl-hllc": secondOrder(hllcFlux, ["euler"]),
  "rusanov-muscl-minmod": gridSolver({
    ghosts: 2,
    stencil: 4,
    prepare: (grid) => finiteVolume(grid, rusanovFlux, musclOfFields(grid, LIMITERS.minmod), INTEGRATORS["ssp-rk2"]),
  }),
  weno5: gridSolver({
    ghosts: 3,
    stencil: 9,
    prepare: (grid) => finiteVolume(grid, rusanovFlux, weno5(grid), INTEGRATORS["ssp-rk3"]),
  }),
};
