interface Definition {
  arity: number;
  evaluate(...args: number[]): number;
  /** The same in JavaScript, given the names of variables that hold the arguments. */
  code(...args: string[]): string;
}

type MathFunction = keyof typeof MATH_ARITIES;
const MATH_ARITIES = {
  sin: 1,
  cos: 1,
  tan: 1,
  atan: 1,
  sinh: 1,
  cosh: 1,
  tanh: 1,
  exp: 1,
  log: 1,
  sqrt: 1,
  abs: 1,
  sign: 1,
  min: 2,
  max: 2,
};

const mathFunctions = Object.fromEntries(
  Object.entries(MATH_ARITIES).map(([name, arity]): [string, Definition] => [
    name,
    { arity, evaluate: Math[name as MathFunction], code: (...args) => `Math.${name}(${args.join(", ")})` },
  ]),
) as Record<MathFunction, Definition>;

export type Operation = MathFunction | "add" | "sub" | "mul" | "div" | "pow" | "neg" | "ratio" | "ifLess";

export const OPERATIONS: Record<Operation, Definition> = {
  ...mathFunctions,
  add: { arity: 2, evaluate: (a, b) => a + b, code: (a, b) => `${a} + ${b}` },
  sub: { arity: 2, evaluate: (a, b) => a - b, code: (a, b) => `${a} - ${b}` },
  mul: { arity: 2, evaluate: (a, b) => a * b, code: (a, b) => `${a} * ${b}` },
  div: { arity: 2, evaluate: (a, b) => a / b, code: (a, b) => `${a} / ${b}` },
  pow: { arity: 2, evaluate: (a, b) => a ** b, code: (a, b) => (b === "(2)" ? `${a} * ${a}` : `${a} ** ${b}`) },
  neg: { arity: 1, evaluate: (a) => -a, code: (a) => `-${a}` },
  // a/b, but 0 where b is: the velocity of a dry cell.
  ratio: { arity: 2, evaluate: (a, b) => (b === 0 ? 0 : a / b), code: (a, b) => `${b} === 0 ? 0 : ${a} / ${b}` },
  ifLess: { arity: 4, evaluate: (a, b, c, d) => (a < b ? c : d), code: (a, b, c, d) => `${a} < ${b} ? ${c} : ${d}` },
};

/** The operations that a formula calls by name. */
export const FUNCTIONS = [...Object.keys(MATH_ARITIES), "pow", "ratio"] as Operation[];
