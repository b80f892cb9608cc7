import { mapValues } from "../numerics/arrays.js";
import type { Limits, Run, Snapshot, Solver, SolverTraits } from "./contract.js";
import { Grid } from "./grid.js";

/** One run of a scheme on its grid. Ghost cells are filled before each `maxStep`, and `step` follows it. */
export interface Stepper {
  /** Default: `grid.explicitStep()`. */
  maxStep?(time: number): number;
  /** Advances the interior of `grid.fields`, forcing included. */
  step(time: number, dt: number): void;
  /** Reach `until` in equal steps. For schemes whose viscosity does not shrink with a short last step. */
  equalSteps?: boolean;
  /** The entropy density or flux that `problem.entropy` asks for. */
  entropy?(): Pick<Snapshot, "entropy" | "entropyFlux">;
}

export interface GridTraits extends SolverTraits {
  /** Ghost cells on each side. Default: 1. */
  ghosts?: number;
  unknowns?: "averages" | "points";
}

export interface GridScheme extends GridTraits {
  /** Called once a run: the place for work arrays and hidden state. */
  prepare(grid: Grid): Stepper;
}

/** Makes a solver of a stepper. It supplies ghost cells for every boundary type, and the time loop. */
export function gridSolver({ prepare, ghosts = 1, cfl = 0.45, ...traits }: GridScheme): Solver {
  return {
    boundaries: ["periodic", "outflow", "wall", "prescribed"],
    minCells: 3,
    ...traits,
    cfl,
    start(problem) {
      const grid = new Grid(problem, ghosts, problem.cfl ?? cfl);
      return march(grid, prepare(grid));
    },
  };
}

/** A step that would end this close to `until`, relative to its length, is stretched to leave no sliver. */
const SLIVER = 1e-9;

function march(grid: Grid, stepper: Stepper): Run {
  let time = grid.problem.time;
  return {
    advance({ until = Infinity, maxSteps = Infinity }: Limits): Snapshot {
      let steps = 0;
      for (; steps < maxSteps && time < until; steps++) {
        grid.fillGhosts(time);
        const longest = stepper.maxStep ? stepper.maxStep(time) : grid.explicitStep();
        const left = until - time;
        const stepsLeft = Math.ceil(left / longest - SLIVER);
        const dt = stepsLeft <= 1 ? left : stepper.equalSteps && left < Infinity ? left / stepsLeft : longest;
        if (!(dt > 0 && dt < Infinity)) throw new Error(`the time step is ${dt} at t = ${time}`);
        stepper.step(time, dt);
        time = stepsLeft <= 1 ? until : time + dt;
      }
      const fields = mapValues(grid.fields, (field) => field.slice(grid.first, grid.last + 1));
      return { time, steps, fields, ...(grid.problem.entropy && stepper.entropy?.()) };
    },
  };
}
