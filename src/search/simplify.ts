import { mapValues, maxAbs } from "../numerics/arrays.js";
import type { Sample, SampleSpace } from "./sample-space.js";

/** Yields samples that are simpler than the given one in one respect. Each is strictly simpler, so shrinking ends. */
type Pass = (sample: Sample, space: SampleSpace) => Iterable<Sample>;

/** How hard a number is to read. */
function complexity(value: number): number {
  if (value === 0) return 0;
  const magnitude = Math.abs(value);
  const digits = magnitude.toExponential().replace(/\.|e.*/g, "").length;
  return (
    digits + Math.abs(Math.floor(Math.log10(magnitude))) / 4 + (magnitude === 1 ? 0 : 0.1) + (value < 0 ? 0.05 : 0)
  );
}

const totalComplexity = (values: number[]): number => values.reduce((total, value) => total + complexity(value), 0);
const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits));
const DIGITS = [1, 2, 3, 5, 8];

function simplerNumbers(value: number, suggestions: number[] = []): number[] {
  const candidates = [0, 1, -1, ...suggestions, ...DIGITS.map((digits) => toDigits(value, digits))];
  return [...new Set(candidates)].filter((candidate) => complexity(candidate) < complexity(value));
}

const withColumn = (sample: Sample, name: string, column: number[]): Sample => ({
  ...sample,
  columns: { ...sample.columns, [name]: column },
});
const countOf = (sample: Sample): number => Object.values(sample.columns)[0].length;

const fewerSteps: Pass = function* (sample) {
  for (const steps of new Set([1, Math.ceil(sample.steps / 2), sample.steps - 1])) {
    if (steps >= 1 && steps < sample.steps) yield { ...sample, steps };
  }
};

const plainerSetting: Pass = function* (sample, space) {
  const { boundaries } = space.options;
  for (const boundary of boundaries.slice(0, boundaries.indexOf(sample.boundary))) yield { ...sample, boundary };
  if (sample.length !== 1) yield { ...sample, length: 1 };
  if (sample.seed !== 0) yield { ...sample, seed: 0 };
  for (const [name, usual] of Object.entries(space.usualParameters)) {
    const value = sample.parameters[name];
    const choices = value === usual ? [] : space.isSigned(name) && value !== -usual ? [usual, -usual] : [usual];
    for (const choice of choices) yield { ...sample, parameters: { ...sample.parameters, [name]: choice } };
  }
};

const fewerCells: Pass = function* (sample, { perCell }) {
  const count = countOf(sample);
  const keeping = (isKept: (index: number) => boolean): Sample => ({
    ...sample,
    columns: mapValues(sample.columns, (column) => column.filter((_, i) => isKept(i))),
  });
  // A local fault needs only a window of the mesh, which may wrap round its ends.
  for (const width of [3, 4, 6, 8].map((cells) => cells * perCell).filter((width) => width < count)) {
    for (let start = 0; start < count; start += perCell) yield keeping((i) => (i - start + count) % count < width);
  }
  // A fault in a smooth wave needs the whole wave, on a coarser mesh.
  for (const stride of [5, 4, 3, 2, 1.5].filter((stride) => 2 * stride * perCell < count)) {
    for (let offset = 0; offset < stride; offset++)
      yield keeping((i) => (Math.floor(i / perCell) + offset) % stride < 1);
  }
  for (const width of [4, 2, 1].map((cells) => cells * perCell).filter((width) => width < count)) {
    for (let start = 0; start + width <= count; start += perCell) yield keeping((i) => i < start || i >= start + width);
  }
};

const plainerColumns: Pass = function* (sample) {
  for (const [name, column] of Object.entries(sample.columns)) {
    const size = maxAbs(column);
    const decade = 10 ** Math.floor(Math.log10(size || 1));
    const candidates = [
      ...[0, 1, toDigits(column[0], 1)].map((value) => column.map(() => value)),
      ...DIGITS.flatMap((digits) => [
        column.map((value) => toDigits(value / decade, digits)),
        column.map((value) => toDigits(value, digits)),
      ]),
    ];
    for (const candidate of candidates) {
      if (totalComplexity(candidate) < totalComplexity(column) - 1e-9) yield withColumn(sample, name, candidate);
    }
  }
};

const plainerNumbers: Pass = function* (sample) {
  for (const [name, value] of Object.entries(sample.values)) {
    for (const simpler of simplerNumbers(value)) yield { ...sample, values: { ...sample.values, [name]: simpler } };
  }
  for (const [name, column] of Object.entries(sample.columns)) {
    for (const [i, value] of column.entries()) {
      const neighbours = column.slice(Math.max(0, i - 1), i + 2);
      for (const simpler of simplerNumbers(value, neighbours)) yield withColumn(sample, name, column.with(i, simpler));
    }
  }
};

const PASSES = [fewerSteps, plainerSetting, fewerCells, plainerColumns, plainerNumbers];

/** Simpler samples that still meet the hypotheses. It resumes at the pass that last made progress, and goes once round. */
export function* simplerSamples(
  sample: Sample,
  space: SampleSpace,
  firstPass: number,
): Generator<{ sample: Sample; pass: number }> {
  for (let offset = 0; offset < PASSES.length; offset++) {
    const pass = (firstPass + offset) % PASSES.length;
    for (const candidate of PASSES[pass](sample, space))
      if (space.realize(candidate)) yield { sample: candidate, pass };
  }
}
