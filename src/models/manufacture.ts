import { partial } from "../formula/differentiate.js";
import { add, sub, substitute, type Expr } from "../formula/expr.js";
import { named } from "../numerics/arrays.js";
import { parseCoefficients, parseSolution } from "./cases.js";
import { coefficientNames, stateNames } from "./derived.js";
import type { Model } from "./model.js";
import { isSlope, slopeOwner } from "./slopes.js";

/** Formulas in x, t and the parameters. */
export interface Manufactured {
  /** The fields, then the coefficients. */
  state: Expr[];
  /** For each field, −flux_x + source + diffusion_x: how it would change if it were not forced. */
  rate: Expr[];
  /** For each field, U_t − rate: what a solver must add to its right-hand side. */
  forcing: Expr[];
}

/** The forcing that makes the given formulas, for all variables or all fields and any coefficients, an exact solution. */
export function manufacture(model: Model, formulas: Readonly<Record<string, string | number>>): Manufactured {
  const names = coefficientNames(model);
  const select = (isCoefficient: boolean): typeof formulas =>
    Object.fromEntries(Object.entries(formulas).filter(([name]) => names.includes(name) === isCoefficient));
  const variables = parseSolution(model, select(false), parseCoefficients(model, select(true)));
  const state = [
    ...model.conserved.map((field) => substitute(field, (name) => variables[name])),
    ...names.map((name) => variables[name]),
  ];

  const solution = named(stateNames(model), state);
  const onSolution = (expr: Expr): Expr =>
    substitute(expr, (name) => (isSlope(name) ? partial(solution[slopeOwner(name)], "x") : solution[name]));
  const rate = model.fields.map((_, k) =>
    add(partial(onSolution(sub(model.diffusion[k], model.flux[k])), "x"), onSolution(model.source[k])),
  );
  return { state, rate, forcing: rate.map((unforced, k) => sub(partial(state[k], "t"), unforced)) };
}
