import { compile, pointFunction, type Columns, type Kernel, type Values } from "../formula/compile.js";
import { derivative, partial, sensitivity } from "../formula/differentiate.js";
import { abs, apply, isNumber, neg, num, ONE, symbol, ZERO, type Expr } from "../formula/expr.js";
import { lookUp } from "../input/input-error.js";
import type { Fields } from "../mesh/mesh.js";
import { mapValues, maximum, named } from "../numerics/arrays.js";
import type { EntropyPair, Equations } from "./equations.js";
import type { Model, Profile } from "./model.js";
import { slopeName, withoutSlopes } from "./slopes.js";

/** Caches what is derived from a model, such as a compiled formula. */
export function perModel<T>(derive: (model: Model) => T): (model: Model) => T {
  const cache = new WeakMap<Model, T>();
  return (model) => {
    if (!cache.has(model)) cache.set(model, derive(model));
    return cache.get(model) as T;
  };
}

export const coefficientNames = (model: Model): string[] => model.coefficients.map(({ name }) => name);
export const variableNames = (model: Model): string[] => model.variables.map(({ name }) => name);

/** The fields, then the coefficients. */
export const stateNames = (model: Model): string[] => [...model.fields, ...coefficientNames(model)];

/** The variables, then the coefficients. */
export const drawnNames = (model: Model): string[] => [...variableNames(model), ...coefficientNames(model)];

export const mirrorSign = (model: Model, name: string): number => (model.odd?.includes(name) ? -1 : 1);

export function defaultParameters(model: Model): Record<string, number> {
  return mapValues(model.parameters, (parameter) => parameter.default);
}

/** A field, coefficient or definition, as a formula of the fields. */
export function quantityNamed(model: Model, name: string): Expr {
  return lookUp("quantity", name, model.vocabulary.names);
}

const variablesOf = (model: Model): Expr[] => variableNames(model).map((name) => quantityNamed(model, name));

const evaluators = perModel((model) => ({
  fields: model.evaluator(model.conserved),
  variables: model.evaluator(variablesOf(model)),
  speed: model.evaluator([apply("max", ...model.speeds.map(abs))]),
}));

export function toFields(model: Model, variables: Columns, parameters: Values): Fields {
  return named(model.fields, evaluators(model).fields(variables, parameters));
}

export function toVariables(model: Model, state: Columns, parameters: Values): Fields {
  return named(variableNames(model), evaluators(model).variables(state, parameters));
}

/** The variables and the coefficients of a state. */
export function drawnColumns(model: Model, state: Fields, parameters: Values): Fields {
  const coefficients = coefficientNames(model);
  return {
    ...toVariables(model, state, parameters),
    ...named(
      coefficients,
      coefficients.map((name) => state[name]),
    ),
  };
}

export const physicalFlux = perModel((model) => model.evaluator(model.flux));

/** Whether the source vanishes wherever nothing varies in space. */
export const hasSteadyConstants = (model: Model): boolean =>
  model.source.every((source) => isNumber(withoutSlopes(source), 0));

/** The largest modulus of a wave speed on the mesh. */
export function fastestSpeed(model: Model, state: Columns, parameters: Values): number {
  return maximum(evaluators(model).speed(state, parameters)[0]);
}

/** A profile as the list of its fields and coefficients, in the order of `stateNames`. */
export function conservedProfile(
  model: Model,
  profile: Profile,
  parameters: Values,
): (x: number, time: number) => number[] {
  const names = drawnNames(model);
  const convert = pointFunction([...model.conserved, ...coefficientNames(model).map(symbol)], names, parameters);
  return (x, time) => {
    const state = profile(x, time);
    return convert(names.map((name) => state[name] ?? 0));
  };
}

/** Splits arrays in the order of `stateNames`. */
export function splitState(model: Model, columns: Float64Array[]): { fields: Fields; coefficients: Fields } {
  return {
    fields: named(model.fields, columns),
    coefficients: named(coefficientNames(model), columns.slice(model.fields.length)),
  };
}

/** Most schemes use few of the formulas, so each is compiled at its first call. */
function lazyKernel(model: Model, exprs: Expr[], columns: string[]): Kernel {
  let kernel: Kernel | undefined;
  return (state, constants, out) =>
    (kernel ??= compile(exprs, columns, Object.keys(model.parameters)))(state, constants, out);
}

const entropyKernels = perModel((model) =>
  mapValues(model.entropies, ({ density, flux }) =>
    mapValues(
      { density: [density], flux: [flux], gradient: model.fields.map((field) => partial(density, field)) },
      (exprs) => lazyKernel(model, exprs, stateNames(model)),
    ),
  ),
);

/** 1 or 0. A condition that is NaN counts as broken. */
function admissibility({ admissible }: Model): Expr {
  return admissible.reduce((rest, { excess, strict }) => {
    const atLeastZero = apply("ifLess", neg(excess), num(Number.MIN_VALUE), rest, ZERO);
    return strict ? apply("ifLess", ZERO, excess, rest, ZERO) : atLeastZero;
  }, ONE);
}

const kernels = perModel((model) => {
  const lazily = (exprs: Expr[], columns: string[]): Kernel => lazyKernel(model, exprs, columns);
  const state = stateNames(model);
  const rates = model.source.map((source, k) => abs(partial(withoutSlopes(source), model.fields[k])));
  const slopes = named(
    model.fields.map(slopeName),
    model.fields.map(() => ONE),
  );
  const greatest = (exprs: Expr[]): Expr[] => [exprs.reduce((a, b) => apply("max", a, b), ZERO)];
  const alongVector = (name: string): Expr => (model.fields.includes(name) ? symbol(slopeName(name)) : ZERO);
  return {
    fluxDerivative: lazily(
      model.flux.map((flux) => derivative(flux, alongVector)),
      [...state, ...model.fields.map(slopeName)],
    ),
    isAdmissible: lazily([admissibility(model)], state),
    diffusion: lazily(model.diffusion, [...state, ...state.map(slopeName)]),
    diffusivity: lazily(greatest(model.diffusion.map((flux) => withoutSlopes(sensitivity(flux, slopes)))), state),
    flux: lazily(model.flux, state),
    speeds: lazily(model.speeds, state),
    source: lazily(model.source, [...state, ...coefficientNames(model).map(slopeName)]),
    stiffness: lazily(greatest(rates), state),
    toVariables: lazily(variablesOf(model), state),
    toFields: lazily(model.conserved, drawnNames(model)),
  };
});

export function equationsOf(model: Model, parameters: Values): Equations {
  const constants = Object.keys(model.parameters).map((name) => parameters[name]);
  const bind = <Name extends string>(unbound: Record<Name, Kernel>): Record<Name, Equations["flux"]> =>
    mapValues<Kernel, Equations["flux"]>(unbound, (kernel) => (state, out) => kernel(state, constants, out));
  return {
    fields: model.fields,
    coefficients: coefficientNames(model),
    mirror: model.fields.map((field) => mirrorSign(model, field)),
    hasSource: model.source.some((source) => !isNumber(source, 0)),
    hasDiffusion: model.diffusion.some((flux) => !isNumber(flux, 0)),
    entropies: mapValues(entropyKernels(model), (pair): EntropyPair => bind<keyof EntropyPair>(pair)),
    ...bind(kernels(model)),
  };
}
