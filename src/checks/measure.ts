import type { Fields } from "../mesh/mesh.js";
import { largest } from "../numerics/arrays.js";
import type { Finding } from "../search/finding.js";

/** A margin and the words for it. */
export type Measure = Pick<Finding, "margin" | "describe" | "index" | "score" | "isFatal" | "note">;

/** The measure with the largest margin, and the highest score of any. A margin that is NaN is passed over. */
export function worstOf(measures: readonly (Measure | undefined)[]): Measure | undefined {
  const highest = (value: (measure: Measure) => number | undefined): Measure | undefined =>
    measures.reduce(
      (best, measure) => (measure && (value(measure) ?? NaN) > ((best && value(best)) ?? -Infinity) ? measure : best),
      undefined,
    );
  const [worst, closest] = [highest(({ margin }) => margin), highest(({ score }) => score)];
  return worst && closest && worst.margin <= 1 ? { ...worst, score: closest.score, index: closest.index } : worst;
}

/** The unknown with the largest margin. While none fails, the index is that of the one with the highest score. */
export function worstUnknown(
  count: number,
  marginAt: (index: number) => number,
  describe: (index: number) => string,
  scoreAt?: (index: number) => number,
): Measure | undefined {
  const [index, margin] = argMax(count, marginAt);
  if (index < 0) return undefined;
  const [closest, score] = scoreAt && margin <= 1 ? argMax(count, scoreAt) : [-1];
  return { margin, describe: () => describe(index), ...(closest < 0 ? { index } : { index: closest, score }) };
}

function argMax(count: number, valueAt: (index: number) => number): [index: number, value: number] {
  let [index, value] = [-1, -Infinity];
  for (let i = 0; i < count; i++) {
    const candidate = valueAt(i);
    if (candidate > value) [index, value] = [i, candidate];
  }
  return [index, value];
}

/** A change below this many allowances is too faint to steer a search. */
export const FAINT = 1e3;

/**
 * The score of an entropy margin. Entropy production is quadratic in what a step changes, so it is measured against the
 * square of the largest change; otherwise the flattest data would always come closest.
 */
export function entropyScore(
  margin: number,
  { before, after, roundOff }: { before: Fields; after: Fields; roundOff: number[] },
  fields: readonly string[],
): number | undefined {
  const activity = largest(
    fields.length,
    (k) =>
      largest(before[fields[k]].length, (i) => Math.abs(after[fields[k]][i] - before[fields[k]][i])) / roundOff[k] || 0,
  );
  return activity > FAINT && Math.abs(margin) > 1 ? margin / activity ** 2 : undefined;
}
