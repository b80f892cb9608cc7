import { short } from "../numerics/format.js";
import type { Finding } from "../search/finding.js";
import { gentleData } from "../search/gentle-data.js";
import { SampleSpace } from "../search/sample-space.js";
import { limitOf, LIMIT_MESHES, studyLimit, type LimitRow, type LimitStudy } from "../studies/singular-limit.js";
import { Inapplicable, type Check } from "./check.js";
import { sampleBoundaries, sampledCheck } from "./sampled.js";
import { brokenDown } from "./step-property.js";

/** Each sample is a whole table of runs, and the property hardly depends on the data, so few are needed. */
const EFFORT = { quick: { samples: 2, patience: 0, shrinks: 6 }, thorough: { samples: 12, patience: 0, shrinks: 30 } };

/** Five values fix a mean and two Fourier modes. */
const VALUES = 5;

/** The parameter must get this far below its unit, and so well below the finest cell, for a run to be in the limit. */
const STIFF_ENOUGH = 2.5e-3;

/**
 * On fixed meshes, the error against the limit stays bounded as the parameter vanishes, and falls with the mesh
 * (Jin 1999). It must fall at least like √dx, the uniform rate of Golse, Jin and Levermore (1999).
 */
export const asymptoticPreserving: Check = {
  id: "asymptotic-preserving",
  summary: "the error against a singular limit stays bounded as the parameter vanishes, and falls with the mesh",
  prepare(context) {
    const { subject } = context;
    const limit = limitOf(subject);
    if (!limit)
      throw new Inapplicable(`${subject.model.id} has no singular limit, and the solver declares no limit scheme`);
    // The sample is never run on its own mesh: it only defines smooth data.
    const sampling = { ...subject, minCells: 3, unknowns: "points" as const };
    const space = new SampleSpace(sampling, {
      family: gentleData(subject),
      boundaries: sampleBoundaries(subject, ["periodic"]),
      mostSteps: 1,
      cells: VALUES,
    });
    return sampledCheck(
      context,
      space,
      async (input) => judgeLimit(limit.parameter, await studyLimit(subject, limit, input)),
      EFFORT,
    );
  },
};

function judgeLimit(parameter: string, study: LimitStudy | undefined): Finding | { discarded: string } | undefined {
  if (!study) return undefined;
  const { rows, breakdown, unit } = study;
  const evidence = { limit: { parameter, rows } };
  if (breakdown) {
    const { cause, value, cells } = breakdown;
    return {
      ...brokenDown(cause),
      describe: () => `${cause.message} at ${parameter} = ${short(value)} on ${cells} cells`,
      evidence,
    };
  }
  const stiffest = rows.slice(-LIMIT_MESHES.length);
  const value = stiffest[0]?.value ?? Infinity;
  if (value > STIFF_ENOUGH * unit)
    return { discarded: `its steps are too short to reach ${parameter} = ${short(STIFF_ENOUGH * unit, 2)}` };

  const [coarse, middle, fine] = stiffest;
  // The true solution is O(parameter) from the limit; below that, the error cannot be expected to fall.
  const floor = Math.max(10 * (value / unit), study.roundOff / (value / unit));
  // Errors of opposite sign may cancel on one mesh, so the larger of two is the yardstick.
  const yardstick = Math.max(coarse.error / 2, middle.error / Math.SQRT2);
  const unbounded = rows.find(({ error }) => error > 10);
  const listed = (list: LimitRow[]): string =>
    `${list.map(({ error }) => short(error, 3)).join(", ")} on ${list.map(({ cells }) => cells).join(", ")} cells`;
  return {
    margin: unbounded ? unbounded.error : fine.error / (yardstick + floor),
    describe: () =>
      unbounded
        ? `the error against the limit reached ${short(unbounded.error, 3)} times the data at ${parameter} = ${short(unbounded.value)}`
        : `the error against the limit does not fall with the mesh at ${parameter} = ${short(value)}: ${listed(stiffest)}`,
    evidence,
  };
}
