import { maxAbs } from "./arrays.js";
import { gaussLegendre } from "./gauss.js";

const GAUSS = gaussLegendre(4);
/** Five-point Lobatto, also of degree 7. Its end nodes, moved just inside, see a jump that all Gauss nodes miss. */
const LOBATTO = {
  nodes: [1e-12, (1 - Math.sqrt(3 / 7)) / 2, 0.5, (1 + Math.sqrt(3 / 7)) / 2, 1 - 1e-12],
  weights: [1 / 20, 49 / 180, 16 / 45, 49 / 180, 1 / 20],
};

/**
 * The mean of a vector function over [lower, upper]. It halves the interval wherever two rules disagree,
 * so kinks and jumps are integrated as well as smooth parts. The mean of a constant is exact.
 */
export function adaptiveMean(f: (x: number) => number[], lower: number, upper: number, tolerance = 1e-13): number[] {
  const offset = f((lower + upper) / 2);
  const size = offset.map(Math.abs);

  function deviation(rule: typeof GAUSS, a: number, b: number): number[] {
    const mean = offset.map(() => 0);
    rule.nodes.forEach((node, q) =>
      f(a + node * (b - a)).forEach((value, k) => {
        mean[k] += rule.weights[q] * (value - offset[k]);
        size[k] = Math.max(size[k], Math.abs(value));
      }),
    );
    return mean;
  }

  function refine(a: number, b: number, share: number): number[] {
    const mean = deviation(GAUSS, a, b);
    const gaps = deviation(LOBATTO, a, b).map((other, k) => (size[k] ? (other - mean[k]) / size[k] : 0));
    if (!(share * maxAbs(gaps) > tolerance)) return mean;
    const right = refine((a + b) / 2, b, share / 2);
    return refine(a, (a + b) / 2, share / 2).map((left, k) => (left + right[k]) / 2);
  }

  return refine(lower, upper, 1).map((mean, k) => offset[k] + mean);
}
