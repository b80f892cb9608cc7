import { derivative } from "../formula/differentiate.js";
import { substitute, symbol, ZERO, type Expr } from "../formula/expr.js";
import { InputError } from "../input/input-error.js";

// dx(...) expands by the chain rule into symbols for the slopes of fields and coefficients. No user's name has a prime.

export const slopeName = (name: string): string => `${name}'`;
export const isSlope = (name: string): boolean => name.endsWith("'");
export const slopeOwner = (name: string): string => name.slice(0, -1);

export function spaceDerivative(expr: Expr, varying: readonly string[]): Expr {
  return derivative(expr, (name) => {
    if (isSlope(name)) throw new InputError('dx(...) cannot be nested; a second derivative belongs under "diffusion"');
    return varying.includes(name) ? symbol(slopeName(name)) : ZERO;
  });
}

/** The formula where nothing varies in space. */
export function withoutSlopes(expr: Expr): Expr {
  return substitute(expr, (name) => (isSlope(name) ? ZERO : undefined));
}
