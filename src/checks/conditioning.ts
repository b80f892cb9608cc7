import type { Fields } from "../mesh/mesh.js";
import { toVariables } from "../models/derived.js";
import { largest, mapValues, maxAbs } from "../numerics/arrays.js";
import { randomSources } from "../search/fast-check.js";
import { Session, toArrays, type Setup } from "../solver/session.js";
import { relativeRoundOff, type Subject } from "../solver/subject.js";

/** A violation of this many allowances has lost half of the digits. */
export const halfTheDigits = (subject: Subject): number => 1 / Math.sqrt(relativeRoundOff(subject));

/**
 * For each field, how far the result `after` of some steps moves when the data move by round-off. A scheme may amplify
 * that: by a switch at a tie, or by a badly conditioned formula, such as a root at a vacuum.
 */
export async function responseToRoundOff(
  subject: Subject,
  setup: Setup,
  after: Fields,
  { nudges, steps = 1, until }: { nudges: number; steps?: number; until?: number },
): Promise<number[]> {
  const { model } = subject;
  const data = toArrays(setup.fields);
  const drawn = toVariables(model, { ...data, ...toArrays(setup.coefficients) }, setup.parameters);
  const isDry = (i: number): boolean => model.variables.some(({ name, positive }) => positive && drawn[name][i] === 0);
  let response = model.fields.map(() => 0);
  for (const random of randomSources(1, nudges)) {
    const offsets = mapValues(data, (column) => {
      const size = relativeRoundOff(subject) * maxAbs(column);
      return column.map((_, i) => (isDry(i) ? 0 : size * random.uniform(-1, 1)));
    });
    // One of a nudge and its opposite tips any tie the other way.
    for (const sign of [1, -1]) {
      const fields = mapValues(data, (column, name) => column.map((value, i) => value + sign * offsets[name][i]));
      const session = await Session.start(subject, { ...setup, fields });
      for (let step = 0; step < steps; step++) await session.step(until);
      const { state } = session;
      response = model.fields.map((name, k) =>
        Math.max(response[k], 2 * largest(after[name].length, (i) => Math.abs(state[name][i] - after[name][i]))),
      );
    }
  }
  return response;
}
