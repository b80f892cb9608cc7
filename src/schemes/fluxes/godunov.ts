import type { Grid } from "../../index.js";
import { zeroColumns } from "../../numerics/arrays.js";
import { onBothSides, type NumericalFlux } from "../parts/face-flux.js";
import type { FaceStates } from "../parts/reconstruction.js";
import { gasAtFace, waterAtFace } from "./face-riemann.js";

/** Writes the variables at x/t = 0 of the Riemann problem at one face, and returns the speed of its fastest wave. */
type FaceSolver = (face: number) => number;
type FaceSolverFactory = (grid: Grid, variables: FaceStates, out: Float64Array[]) => FaceSolver;

const advection: FaceSolverFactory =
  ({ parameters: { a } }, { left: [uL], right: [uR] }, [u]) =>
  (f) => {
    u[f] = a > 0 ? uL[f] : uR[f];
    return Math.abs(a);
  };

/** Only u² enters the flux: the larger of what flows in from the left and from the right. */
const burgers: FaceSolverFactory =
  (_grid, { left: [uL], right: [uR] }, [u]) =>
  (f) => {
    u[f] = Math.max(uL[f], -uR[f], 0);
    return Math.max(Math.abs(uL[f]), Math.abs(uR[f]));
  };

const SOLVERS: Record<string, FaceSolverFactory> = {
  advection,
  burgers,
  euler: ({ parameters }, variables, out) => gasAtFace(parameters.gamma, variables, out),
  "shallow-water": ({ parameters }, variables, out) => waterAtFace(parameters.g, variables, out),
};
export const GODUNOV_MODELS = Object.keys(SOLVERS);

/** The physical flux of the exact Riemann solution at the face (Godunov 1959). */
export const godunovFlux: NumericalFlux = (grid, faces) => {
  const { equations, model } = grid.problem;
  const { toVariables, update } = onBothSides(grid, faces, ["toVariables"]);
  const [variables, fields] = [0, 1].map(() => zeroColumns(equations.fields.length, grid.cells + 1));
  const solve = SOLVERS[model](grid, toVariables, variables);
  return {
    evaluate(out) {
      update();
      let fastest = 0;
      for (let f = 0; f <= grid.cells; f++) fastest = Math.max(fastest, solve(f));
      equations.toFields(variables, fields);
      equations.flux(fields, out);
      return fastest;
    },
  };
};
