import { evaluate, symbolsNamed } from "../formula/expr.js";
import { smoothFlow } from "../models/smooth-flow.js";
import { parseFormula } from "../formula/parse.js";
import type { DataFamily } from "../models/model.js";
import { mapValues, maximum, minimum } from "../numerics/arrays.js";
import type { Subject } from "../solver/subject.js";

/** Data of any pattern that stay within the values of the model's smooth flow, far from vacuum and from shocks. */
export function gentleData({ model, range }: Subject): DataFamily {
  const vocabulary = { names: symbolsNamed(["x", "t", ...Object.keys(model.parameters)]) };
  return {
    draw(random, pattern, parameters) {
      const { formulas } = smoothFlow(model, {
        parameters,
        domain: [0, 1],
        direction: random.sign(),
        walls: false,
        range,
      });
      const columns = mapValues(formulas, (text) => {
        const expr = parseFormula(text, vocabulary);
        const values = [0, 0.25, 0.5, 0.75].map((x) => evaluate(expr, { ...parameters, x, t: 0 }));
        const [lower, upper] = [minimum(values), maximum(values)];
        return pattern().map((value) => (lower + upper) / 2 + (value * (upper - lower)) / 2);
      });
      return { columns, values: {} };
    },
    state: ({ columns }) => columns,
  };
}
