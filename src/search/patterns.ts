import { maxAbs, tabulate } from "../numerics/arrays.js";
import type { Random } from "../numerics/random.js";

/** Each call gives new values in [−1, 1] on the same geometry, so that all variables jump at the same faces. */
export type Pattern = () => number[];

type Family = (random: Random, count: number) => Pattern;

const level = (random: Random): number => (random.chance(0.5) ? random.sign() : random.uniform(-1, 1));

function normalised(values: number[]): number[] {
  const size = maxAbs(values);
  return size > 0 ? values.map((value) => value / size) : values;
}

function runningSum(count: number, increment: () => number): number[] {
  let total = 0;
  const values = tabulate(count, () => (total += increment()));
  return normalised(values.map((value) => value - total / 2));
}

/** With opposite levels in the velocity, these are colliding and parting streams. */
const riemann: Family = (random, count) => {
  const jump = random.integer(1, count - 1);
  return () => {
    const left = level(random);
    const right = random.chance(0.6) ? -left : random.uniform(-1, 1);
    return tabulate(count, (i) => (i < jump ? left : right));
  };
};

const plateaus: Family = (random, count) => {
  const starts = tabulate(count, (i) => i === 0 || random.chance(0.4));
  return () => {
    let value = 0;
    return starts.map((isStart) => (isStart ? (value = level(random)) : value));
  };
};

const noise: Family = (random, count) => () => tabulate(count, () => random.uniform(-1, 1));

const noisyRamp: Family = (random, count) => () => {
  const [slope, amplitude] = [random.sign(), random.logUniform(1e-3, 1)];
  return normalised(tabulate(count, (i) => slope * ((2 * i) / (count - 1) - 1) + amplitude * random.uniform(-1, 1)));
};

const asymmetricWave: Family = (random, count) => () => {
  const [first, second, weight] = [random.uniform(0, 7), random.uniform(0, 7), random.uniform(0, 0.7)];
  const angle = (2 * Math.PI) / count;
  return normalised(tabulate(count, (i) => Math.sin(angle * i + first) + weight * Math.sin(2 * angle * i + second)));
};

const spike: Family = (random, count) => {
  const place = random.pick([0, count - 1, random.integer(0, count - 1), random.integer(0, count - 1)]);
  return () => {
    const [background, peak] = [random.pick([0, level(random)]), random.sign()];
    return tabulate(count, (i) => (i === place ? peak : background));
  };
};

const checkerboard: Family = (random, count) => () => {
  const [sign, unevenness] = [random.sign(), random.pick([0, 0.5])];
  return tabulate(count, (i) => sign * (-1) ** i * random.uniform(1 - unevenness, 1));
};

/** Neighbouring differences of very unequal size take a limiter through all its branches. */
const unevenWalk: Family = (random, count) => () => runningSum(count, () => random.sign() * random.logUniform(0.01, 1));

/** Equal differences next to flat parts are where limited schemes reach their CFL limits. */
const staircase: Family = (random, count) => () => runningSum(count, () => random.pick([0, 0, 0, 1, 1, -1, -1, 2, -2]));

const FAMILIES = [
  riemann,
  riemann,
  plateaus,
  plateaus,
  noise,
  noisyRamp,
  asymmetricWave,
  spike,
  checkerboard,
  unevenWalk,
  staircase,
];

export function drawPattern(random: Random, count: number): Pattern {
  const shared = random.pick(FAMILIES)(random, count);
  return random.chance(0.75) ? shared : () => random.pick(FAMILIES)(random, count)();
}

export const drawSmoothPattern = asymmetricWave;
