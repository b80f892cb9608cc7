import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { pointFunction } from "../../src/formula/compile.js";
import { partial } from "../../src/formula/differentiate.js";
import { evaluate, symbol } from "../../src/formula/expr.js";
import { FUNCTIONS, OPERATIONS } from "../../src/formula/operations.js";
import { parseCondition, parseFormula } from "../../src/formula/parse.js";

const vocabulary = { names: { x: symbol("x"), y: symbol("y") } };
const parse = (text) => parseFormula(text, vocabulary);

describe("parsing", () => {
  it.each([
    ["-x^2", -9],
    ["(-x)^2", 9],
    ["-2^2", -4],
    ["2^x^2", 512],
    ["2**-y", 0.25],
    ["x - y - 1", 0],
    ["x/y/2", 0.75],
    ["x*y^2/4", 3],
    ["x - -y", 5],
    ["1.5e1 + .5", 15.5],
    ["cos(pi)", -1],
    ["x < 3 ? 1 : 2", 2],
    ["x <= 3 ? 1 : 2", 1],
    ["x > y ? 1 : y > 0 ? 2 : 3", 1],
    ["ratio(x, y - 2)", 0],
    ["max(x, y) + min(x, y)", 5],
  ])("%s is %d at x = 3, y = 2, compiled or not", (text, value) => {
    expect(evaluate(parse(text), { x: 3, y: 2 })).toBe(value);
    expect(pointFunction([parse(text)], ["x", "y"], {})([3, 2])).toEqual([value]);
  });

  it.each([
    ["xx + 1", /unknown name "xx". Did you mean "x"/],
    ["sine(x)", /unknown function "sine". Did you mean "sin"/],
    ["2 x", /operator missing/],
    ["", /expected one expression/],
    ["(x + 1", /Unclosed \(/],
    ["x^", /exponent/],
    ["x % 2", /not an arithmetic operator/],
    ["max(x)", /takes 2/],
    ["x(y + 1)", /unknown function/],
    ["1e999", /not a finite number/],
    ["x ? 1 : 2", /comparison/],
    ["x+".repeat(2000) + "x", /2000 characters/],
  ])("refuses %.20s", (text, message) => expect(() => parse(text)).toThrow(message));

  it.each(["process.exit(1)", "constructor", "x.constructor", "'a'", "[1]", "this", "toString(x)", "__proto__"])(
    "does not take %s for JavaScript",
    (text) => expect(() => parse(text)).toThrow(/in the formula/),
  );

  it("stores a condition as an excess", () => {
    const { excess, strict } = parseCondition("x <= y^2", vocabulary);
    expect([evaluate(excess, { x: 3, y: 2 }), strict]).toEqual([1, false]);
    expect(() => parseCondition("0 < x < 1", vocabulary)).toThrow(/not an arithmetic operator/);
  });
});

describe("derivatives", () => {
  const calls = FUNCTIONS.map((name) => `${name}(${["x*y + 0.1", "y^2 + x/3 + 1"].slice(0, OPERATIONS[name].arity)})`);
  it.each([...calls, "x/(1 + x*y)", "-x^3 - x^y", "x < 5 ? x^2 : x", "min(5, 2*x) + max(x^2, -1)"])(
    "of %s agree with differences",
    (text) => {
      const coordinate = fc.integer({ min: 200, max: 900 }).map((n) => n / 1000);
      const agrees = fc.property(coordinate, coordinate, (x, y) => {
        const at = (shift) => evaluate(parse(text), { x: x + shift, y });
        expect(evaluate(partial(parse(text), "x"), { x, y })).toBeCloseTo((at(1e-6) - at(-1e-6)) / 2e-6, 6);
      });
      fc.assert(agrees, { seed: 1, numRuns: 20 });
    },
  );

  it("of a power with a constant exponent exist for a negative base", () => {
    expect(evaluate(partial(parse("x^3"), "x"), { x: -2 })).toBe(12);
  });
});
