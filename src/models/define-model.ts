import { evaluator } from "../formula/compile.js";
import { abs, isNumber, symbol, symbolsNamed, ZERO, type Expr } from "../formula/expr.js";
import { parseCondition, parseFormula, type Vocabulary } from "../formula/parse.js";
import { atKey, InputError, requireKnownKeys, type KeyPath } from "../input/input-error.js";
import { mapValues, named } from "../numerics/arrays.js";
import type { ModelDeclaration, VariableDeclaration } from "../schema/model.js";
import { impliedByConditions, speedBounds } from "./implied.js";
import type { Model, ModelKnowledge, Variable } from "./model.js";
import { scalarRiemann } from "./scalar/riemann.js";
import { spaceDerivative } from "./slopes.js";

type PerField = "flux" | "source" | "diffusion" | "conserved" | "sizes";

/** Parses a declaration's formulas into a model. */
export function defineModel(declaration: ModelDeclaration, knowledge: ModelKnowledge = {}): Model {
  const { id, fields, odd, coefficients = {} } = declaration;
  const parameters = mapValues(declaration.parameters ?? {}, (given) =>
    typeof given === "number" ? { default: given } : given,
  );
  const variables =
    declaration.variables ??
    named(
      fields,
      fields.map(() => ({})),
    );
  const vocabulary = vocabularyOf(declaration);
  const ofVariables = { names: symbolsNamed([variables, coefficients, parameters].flatMap(Object.keys)) };
  const parse = (path: KeyPath, text: string | number, words: Vocabulary = vocabulary): Expr =>
    atKey(path, () => parseFormula(text, words));

  function perField(key: PerField, fallback: (field: string) => Expr | undefined, words?: Vocabulary): Expr[] {
    const given = declaration[key] ?? {};
    atKey([key], () => requireKnownKeys("field", given, fields));
    return fields.map((field) => {
      const expr = Object.hasOwn(given, field) ? parse([key, field], given[field], words) : fallback(field);
      if (!expr) throw new InputError(`the formula for "${field}" is missing`, [key]);
      return expr;
    });
  }

  const ofParameters = { names: symbolsNamed(Object.keys(parameters)) };
  const drawn = (key: string, declared: Record<string, VariableDeclaration>): Variable[] =>
    Object.entries(declared).map(([name, { scale, range, ...rest }]) => ({
      name,
      ...impliedByConditions(name, declaration.admissible ?? [], Object.keys(parameters)),
      ...rest,
      ...(range && { range: range.map((end, i) => parse([key, name, "range", i], end, ofParameters)) }),
      scale: scale === undefined ? undefined : parse([key, name, "scale"], scale, ofVariables),
    }));

  const flux = perField("flux", () => undefined);
  const hasWalls = fields.some((field) => odd?.includes(field)) && fields.some((field) => !odd?.includes(field));
  const source = perField("source", () => ZERO);
  const diffusion = perField("diffusion", () => ZERO);
  const isScalarLaw =
    fields.length === 1 &&
    Object.keys(coefficients).length === 0 &&
    isNumber(source[0], 0) &&
    isNumber(diffusion[0], 0);
  return {
    riemann: isScalarLaw ? scalarRiemann(flux[0], fields[0]) : undefined,
    ...knowledge,
    isScalarLaw,
    id,
    title: declaration.title ?? id,
    fields,
    parameters,
    variables: drawn("variables", variables),
    coefficients: drawn("coefficients", coefficients),
    conserved: perField("conserved", (field) => ofVariables.names[field], ofVariables),
    vocabulary,
    flux,
    source,
    diffusion,
    speeds: declaration.speeds?.map((speed, i) => parse(["speeds", i], speed)) ?? speedBounds(flux, fields),
    admissible: (declaration.admissible ?? []).map((text, i) =>
      atKey(["admissible", i], () => parseCondition(text, vocabulary)),
    ),
    entropies: mapValues(declaration.entropies ?? {}, (pair, name) => ({
      density: parse(["entropies", name, "density"], pair.density),
      flux: parse(["entropies", name, "flux"], pair.flux),
    })),
    odd,
    sizes: perField("sizes", (field) => abs(symbol(field))),
    boundaries: hasWalls ? ["periodic", "outflow", "wall", "prescribed"] : ["periodic", "outflow", "prescribed"],
    evaluator: (exprs) => evaluator(exprs, Object.keys(parameters)),
  };
}

function vocabularyOf({ fields, coefficients = {}, parameters = {}, definitions = {} }: ModelDeclaration): Vocabulary {
  const varying = [...fields, ...Object.keys(coefficients)];
  const names = symbolsNamed([...varying, ...Object.keys(parameters)]);
  const vocabulary = { names, dx: (expr: Expr) => spaceDerivative(expr, varying) };
  for (const [name, text] of Object.entries(definitions)) {
    names[name] = atKey(["definitions", name], () => parseFormula(text, vocabulary));
  }
  return vocabulary;
}
