import { sum, tabulate } from "./arrays.js";

/** mean + Σ cos·cos(k x) + sin·sin(k x) */
export interface FourierSeries {
  mean: number;
  modes: { k: number; cos: number; sin: number }[];
}

/** The series through a few values at the cell centres of a periodic interval. An even count loses its last mode. */
export function fourierSeries(values: ArrayLike<number>, lower: number, upper: number): FourierSeries {
  const count = values.length;
  const centre = (i: number): number => lower + ((i + 0.5) * (upper - lower)) / count;
  const moment = (wave: (x: number) => number): number => sum(count, (i) => values[i] * wave(centre(i))) / count;
  const modes = tabulate(Math.floor((count - 1) / 2), (m) => {
    const k = (2 * Math.PI * (m + 1)) / (upper - lower);
    return { k, cos: 2 * moment((x) => Math.cos(k * x)), sin: 2 * moment((x) => Math.sin(k * x)) };
  });
  return { mean: moment(() => 1), modes };
}

export function fourierValue({ mean, modes }: FourierSeries, x: number): number {
  return modes.reduce((total, { k, cos, sin }) => total + cos * Math.cos(k * x) + sin * Math.sin(k * x), mean);
}

/** The operator that multiplies exp(ikx) by even(k) + i·odd(k), on an odd count of values over one period. */
export function fourierMultiplier(
  count: number,
  period: number,
  even: (k: number) => number,
  odd: (k: number) => number = () => 0,
): (values: Float64Array) => Float64Array {
  const term = (mode: number, offset: number): number => {
    const [k, angle] = [(2 * Math.PI * mode) / period, (2 * Math.PI * mode * offset) / count];
    return even(k) * Math.cos(angle) - odd(k) * Math.sin(angle);
  };
  const kernel = tabulate(count, (offset) => (even(0) + 2 * sum((count - 1) / 2, (m) => term(m + 1, offset))) / count);
  const twice = Float64Array.from([...kernel, ...kernel]);
  return (values) =>
    values.map((_, i) => {
      let result = 0;
      for (let j = 0; j < count; j++) result += twice[i - j + count] * values[j];
      return result;
    });
}
