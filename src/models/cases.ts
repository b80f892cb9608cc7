import { pointFunction, type Values } from "../formula/compile.js";
import { evaluate, substitute, symbol, symbolsNamed, ZERO, type Expr } from "../formula/expr.js";
import { parseFormula } from "../formula/parse.js";
import { atKey, InputError, requireKnownKeys } from "../input/input-error.js";
import { mapValues, named } from "../numerics/arrays.js";
import type { CaseDeclaration } from "../schema/case.js";
import { coefficientNames, defaultParameters, drawnNames, quantityNamed, variableNames } from "./derived.js";
import type { Case, CodedCase, Model, Profile } from "./model.js";
import { alongCharacteristics } from "./scalar/characteristics.js";

type Formulas = Readonly<Record<string, string | number>>;

/** Builds a case. Pinned parameters come before the case's own, and those before the model's defaults. */
export function buildCase(model: Model, declared: CaseDeclaration | CodedCase, pinned: Values = {}): Case {
  atKey(["parameters"], () => requireKnownKeys("parameter", declared.parameters, Object.keys(model.parameters)));
  const parameters = { ...defaultParameters(model), ...declared.parameters, ...pinned };
  const description = declared.description ?? "";
  if ("build" in declared) return { description, parameters, ...declared.build(parameters) };

  const domain = declared.domain.map((end, i) =>
    atKey(["domain", i], () => evaluate(parseFormula(end, { names: {} }), {})),
  );
  if (!(domain[0] < domain[1])) throw new InputError("the lower end must come first", ["domain"]);
  if (!model.boundaries.includes(declared.boundary)) throw new InputError(`${model.id} has no walls`, ["boundary"]);
  const { boundary, time } = declared;
  return {
    description,
    parameters,
    domain,
    time,
    left: boundary,
    right: boundary,
    ...profilesOf(model, declared, domain, parameters),
  };
}

function profilesOf(
  model: Model,
  declared: CaseDeclaration,
  domain: number[],
  parameters: Values,
): Pick<Case, "initial" | "exact"> {
  const { riemann, exact } = declared;
  if (Boolean(riemann) === Boolean(declared.initial)) throw new InputError('give either "initial" or "riemann"');
  if (riemann) {
    if (exact ?? declared.coefficients) throw new InputError('"riemann" goes without "exact" and "coefficients"');
    const profile = atKey(["riemann"], () => riemannProfile(model, riemann, parameters));
    return { initial: profile, exact: model.riemann && profile };
  }
  const coefficients = atKey(["coefficients"], () => parseCoefficients(model, declared.coefficients ?? {}));
  const fromFormulas = (key: string, formulas: Formulas): Profile => {
    const exprs = atKey([key], () => parseSolution(model, formulas, coefficients));
    const names = drawnNames(model);
    const values = pointFunction(
      names.map((name) => exprs[name]),
      ["x", "t"],
      parameters,
    );
    return (x, time) => named(names, values([x, time]));
  };
  const initial = fromFormulas("initial", declared.initial ?? {});
  if (exact === "steady") return { initial, exact: (x) => initial(x, 0) };
  if (exact !== "characteristics") return { initial, exact: exact && fromFormulas("exact", exact) };
  const periodic = declared.boundary === "periodic";
  return {
    initial,
    exact: atKey(["exact"], () =>
      alongCharacteristics(model, initial, { domain, periodic, parameters, time: declared.time }),
    ),
  };
}

/** Formulas in x for the coefficients; one that is not given is zero. */
export function parseCoefficients(model: Model, formulas: Formulas): Record<string, Expr> {
  const names = coefficientNames(model);
  requireKnownKeys("coefficient", formulas, names);
  const vocabulary = { names: symbolsNamed(["x", ...Object.keys(model.parameters)]) };
  return named(
    names,
    names.map((name) => (name in formulas ? atKey([name], () => parseFormula(formulas[name], vocabulary)) : ZERO)),
  );
}

/** Formulas in x and t for all variables, or for all fields, as formulas for the variables and coefficients. */
export function parseSolution(
  model: Model,
  formulas: Formulas,
  coefficients: Record<string, Expr>,
): Record<string, Expr> {
  const variables = variableNames(model);
  requireKnownKeys("variable", formulas, [...variables, ...model.fields]);
  const given = Object.keys(formulas);
  const covers = (names: string[]): boolean =>
    names.length === given.length && names.every((name) => given.includes(name));
  if (!covers(variables) && !covers(model.fields)) {
    throw new InputError(
      `give formulas for ${[...new Set([variables.join(", "), model.fields.join(", ")])].join("; or for ")}`,
    );
  }
  const vocabulary = { names: { ...symbolsNamed(["x", "t", ...Object.keys(model.parameters)]), ...coefficients } };
  const exprs = {
    ...coefficients,
    ...mapValues(formulas, (text, name) => atKey([name], () => parseFormula(text, vocabulary))),
  };
  if (covers(variables)) return exprs;
  const fromFields = (name: string): Expr =>
    substitute(quantityNamed(model, name), (field) => exprs[field] ?? symbol(field));
  return { ...coefficients, ...named(variables, variables.map(fromFields)) };
}

function riemannProfile(
  model: Model,
  { states, jumps }: NonNullable<CaseDeclaration["riemann"]>,
  parameters: Values,
): Profile {
  const variables = variableNames(model);
  states.forEach((state, i) => {
    atKey(["states", i], () => requireKnownKeys("variable", state, variables));
    if (Object.keys(state).length < variables.length)
      throw new InputError(`give ${variables.join(", ")}`, ["states", i]);
    const isOutside = model.variables.find(({ name, positive }) => positive && state[name] < 0);
    if (isOutside) throw new InputError("cannot be negative", ["states", i, isOutside.name]);
  });
  if (jumps.length !== states.length - 1 || jumps.some((x, i) => x <= jumps[i - 1])) {
    throw new InputError("give one position between each two states, in increasing order", ["jumps"]);
  }
  const fans = jumps.map((_, i) => model.riemann?.(states[i], states[i + 1], parameters));
  return (x, time) => {
    // Up to the first wave that has reached x, each solution still shows the state on its right.
    let state = states[0];
    for (const [i, fan] of fans.entries()) {
      state = time > 0 && fan ? fan((x - jumps[i]) / time) : states[x < jumps[i] ? i : i + 1];
      if (variables.some((name) => state[name] !== states[i + 1][name])) break;
    }
    return state;
  };
}
