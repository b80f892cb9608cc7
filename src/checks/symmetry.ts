import { isPeriodic } from "../mesh/boundary.js";
import { unknownsPerCell } from "../mesh/layout.js";
import type { Fields } from "../mesh/mesh.js";
import { mirrorSign, toVariables } from "../models/derived.js";
import { largest, mapValues, maxAbs } from "../numerics/arrays.js";
import { short } from "../numerics/format.js";
import type { Input } from "../schema/witness.js";
import { randomSources } from "../search/fast-check.js";
import { marginOf, refutes } from "../search/finding.js";
import { roughData } from "../search/rough-data.js";
import { SampleSpace } from "../search/sample-space.js";
import { toArrays } from "../solver/session.js";
import { relativeRoundOff, type Subject } from "../solver/subject.js";
import { Inapplicable, type Check } from "./check.js";
import { admissibilityGuard } from "./positivity.js";
import { guarded, sampleBoundaries, sampledCheck, USUAL_EFFORT } from "./sampled.js";
import { firstStep } from "./single-step.js";
import { worstOf, worstUnknown, type Measure } from "./measure.js";
import type { Step } from "./step-property.js";

/** A change of the data that the equations commute with. */
interface Symmetry {
  words: string;
  appliesTo(input: Input): boolean;
  onFields(fields: Fields): Fields;
  onParameters?(parameters: Input["parameters"]): Input["parameters"];
}

/** step(T U) = T step(U), for a mirror and for a periodic shift T. */
export const symmetry: Check = {
  id: "symmetry",
  summary: "a step commutes with mirroring and with periodic shifts",
  prepare(context) {
    const { subject, claim } = context;
    const available = symmetriesOf(subject);
    const missing = claim.under?.find((name) => !available[name]);
    if (missing)
      throw new Inapplicable(
        'a mirror needs a model that lists what is "odd", and no such parameter pinned or bounded',
      );
    const symmetries = (claim.under ?? (["mirror", "shift"] as const)).flatMap((name) => available[name] ?? []);
    const boundaries = sampleBoundaries(
      subject,
      symmetries.includes(available.mirror as Symmetry) ? ["periodic", "outflow", "wall"] : ["periodic"],
    );
    const space = new SampleSpace(subject, { family: roughData(subject), boundaries, mostSteps: 1 });
    const requireAdmissible = admissibilityGuard(subject);

    const judge = guarded(async (input) => {
      const plain = await firstStep(subject, input);
      requireAdmissible(plain);
      const measures: (Measure | undefined)[] = [];
      for (const { words, onFields, onParameters } of symmetries.filter(({ appliesTo }) => appliesTo(input))) {
        const [fields, coefficients] = [input.fields, input.coefficients].map((arrays) => onFields(toArrays(arrays)));
        const transformed = {
          ...input,
          fields,
          coefficients,
          parameters: onParameters?.(input.parameters) ?? input.parameters,
        };
        const changed = await firstStep(subject, transformed);
        const measureWith = (response: number[]): Measure | undefined =>
          difference(subject, words, onFields(plain.after), changed, response);
        const measure = measureWith(plain.roundOff);
        measures.push(
          measure && refutes(measure) ? measureWith(await responseToRoundOff(subject, input, plain)) : measure,
        );
      }
      const worst = worstOf(measures);
      return worst && { ...worst, after: plain.after };
    });
    return sampledCheck(context, space, judge, { ...USUAL_EFFORT, samples: 600 });
  },
};

function symmetriesOf({ model, unknowns, parameters, range }: Subject): { mirror?: Symmetry; shift: Symmetry } {
  const by = unknownsPerCell(unknowns);
  const shift: Symmetry = {
    words: "shifted by one cell",
    appliesTo: ({ boundary }) => isPeriodic(boundary),
    onFields: (fields) => mapValues(fields, (column) => column.map((_, i) => column.at(i - by) as number)),
  };
  // A solver whose suite pins a > 0 need not know what to do with −a.
  if (!model.odd || model.odd.some((name) => name in model.parameters && (name in parameters || name in range)))
    return { shift };
  const mirror: Symmetry = {
    words: "mirrored",
    appliesTo: () => true,
    onFields: (fields) =>
      mapValues(fields, (column, name) => column.toReversed().map((value) => mirrorSign(model, name) * value + 0)),
    onParameters: (values) => mapValues(values, (value, name) => mirrorSign(model, name) * value),
  };
  return { mirror, shift };
}

function difference(
  { model }: Subject,
  words: string,
  expected: Fields,
  { after, roundOff }: Step,
  response: number[],
): Measure | undefined {
  const measures = model.fields.map((name, k) =>
    worstUnknown(
      after[name].length,
      (i) => marginOf(Math.abs(after[name][i] - expected[name][i]), roundOff[k] + response[k]),
      (i) =>
        `one step on the ${words} data differs from the ${words} result by ${short(Math.abs(after[name][i] - expected[name][i]), 3)} in ${name}[${i}]`,
    ),
  );
  return worstOf(measures);
}

const NUDGES = 2;

/**
 * The two runs round in another order, and a scheme may amplify that: by a switch at a tie, or by a badly conditioned
 * formula. So the allowance takes in how far the result moves when the data move by round-off.
 */
async function responseToRoundOff(subject: Subject, input: Input, plain: Step): Promise<number[]> {
  const { fields, variables } = subject.model;
  const response = [...plain.roundOff];
  const drawn = toVariables(subject.model, plain.before, input.parameters);
  const isDry = (i: number): boolean => variables.some(({ name, positive }) => positive && drawn[name][i] === 0);
  for (const random of randomSources(1, NUDGES)) {
    const nudges = mapValues(input.fields, (column) =>
      column.map((_, i) => (isDry(i) ? 0 : relativeRoundOff(subject) * maxAbs(column) * random.uniform(-1, 1))),
    );
    // One of a nudge and its opposite tips any tie the other way.
    for (const sign of [1, -1]) {
      const nudged = mapValues(input.fields, (column, name) =>
        column.map((value, i) => value + sign * nudges[name][i]),
      );
      const { after } = await firstStep(subject, { ...input, fields: nudged });
      fields.forEach(
        (name, k) =>
          (response[k] = Math.max(
            response[k],
            2 * largest(after[name].length, (i) => Math.abs(after[name][i] - plain.after[name][i])),
          )),
      );
    }
  }
  return response;
}
