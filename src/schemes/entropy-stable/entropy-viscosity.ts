import {
  entropyViscosity,
  gridSolver,
  type Grid,
  type Solver,
  type Stepper,
  type ViscositySettings,
} from "../../index.js";
import { centredFlux } from "../fluxes/centred.js";
import { rusanovFlux } from "../fluxes/hll.js";
import { ROE_MODELS, roeFlux } from "../fluxes/roe.js";
import { vfroeFlux } from "../fluxes/vfroe.js";
import type { NumericalFlux } from "../parts/face-flux.js";
import { finiteVolume } from "../parts/finite-volume.js";
import { choicesOf, chosen } from "../parts/options.js";
import { piecewiseConstant } from "../parts/reconstruction.js";

// The wrapper of Berthon, Duran and Saleh (2019) is part of the public API. These are its uses on our own fluxes.

const BASES = {
  centred: { flux: centredFlux },
  rusanov: { flux: rusanovFlux },
  roe: { flux: roeFlux, models: ROE_MODELS },
  vfroe: { flux: vfroeFlux, models: ["euler"] },
};

function wrapped(grid: Grid, base: NumericalFlux, viscosity?: ViscositySettings["viscosity"]): Stepper {
  const flux = base(grid, piecewiseConstant(grid));
  return entropyViscosity(grid, (out) => flux.evaluate(out), { viscosity });
}

function onAnyFlux(viscosities: NonNullable<ViscositySettings["viscosity"]>[]): Solver {
  return gridSolver({
    cfl: 0.5,
    options: { flux: choicesOf(BASES, "centred"), viscosity: viscosities },
    prepare(grid) {
      const { model, options } = grid.problem;
      const { flux, models } = chosen<{ flux: NumericalFlux; models?: readonly string[] }>(BASES, options.flux);
      if (models && !models.includes(model)) throw new Error(`the flux ${options.flux} is for ${models.join(", ")}`);
      return wrapped(grid, flux, options.viscosity as ViscositySettings["viscosity"]);
    },
  });
}

const onEuler = { models: ["euler"], cfl: 0.5 };

export const entropyViscositySchemes = {
  vfroe: gridSolver({ ...onEuler, stencil: 1, prepare: (grid) => finiteVolume(grid, vfroeFlux) }),
  "vfroe-entropy-viscosity": gridSolver({ ...onEuler, prepare: (grid) => wrapped(grid, vfroeFlux) }),
  "entropy-viscosity": onAnyFlux(["global", "none"]),
  "entropy-viscosity-local": onAnyFlux(["local"]),
};
