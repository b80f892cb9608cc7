import { counted, short } from "../numerics/format.js";
import type { Profile } from "../schema/report.js";
import type { Judge } from "../search/finding.js";
import type { SampleBoundary, SampleSpace } from "../search/sample-space.js";
import { search, type Effort, type SearchResult } from "../search/search.js";
import type { Subject } from "../solver/subject.js";
import { Inapplicable, type Context, type Outcome, type PreparedCheck } from "./check.js";

/** A known failure is searched for this many times longer, before it is reported as not found. */
const PERSISTENCE = 20;
/** A sound high-order scheme without a positivity limiter breaks down on up to half of the harsh samples. */
const MOST_DISCARDS_PER_SAMPLE = 2;

/** The one way from a margin to a verdict: sample, shrink, and say how much was tried. */
export function sampledCheck(
  { claim }: Context,
  space: SampleSpace,
  judge: Judge,
  efforts: Record<Profile, Effort>,
): PreparedCheck {
  return {
    judge,
    async run({ seed, profile }) {
      const effort = efforts[profile];
      const samples = effort.samples * (claim.holds === false ? PERSISTENCE : 1);
      return outcomeOf(await search(space, judge, { ...effort, samples }, seed), effort.samples);
    },
  };
}

function outcomeOf({ judged, discarded, breakdown, worst, witness }: SearchResult, wanted: number): Outcome {
  const { finding } = witness ?? worst ?? {};
  const evidence = {
    ...finding?.evidence,
    search: { samples: judged, discarded, worstMargin: finding?.margin ?? null },
  };
  if (witness && worst) {
    const shrunkFrom = worst.input.mesh.cells[0];
    return { verdict: "refuted", message: witness.finding.describe(), evidence, witness: { ...witness, shrunkFrom } };
  }
  if (discarded > MOST_DISCARDS_PER_SAMPLE * judged) {
    const message = `the solver broke down on ${discarded} of ${judged + discarded} samples, first because ${breakdown}. Claim positivity to get a witness, or narrow the data with "range"`;
    return { verdict: "inconclusive", message, evidence };
  }
  if (!finding || 2 * (judged + discarded) < wanted) {
    return {
      verdict: "inconclusive",
      message: `only ${judged} of the ${wanted} samples wanted met the claim's hypotheses`,
      evidence,
    };
  }
  const discards = discarded > 0 ? `; ${discarded} more discarded, first because ${breakdown}` : "";
  return {
    verdict: "held",
    message: `not refuted in ${counted(judged, "sample")} (worst margin ${short(finding.margin, 2)}${discards})`,
    evidence,
  };
}

/** Those of `usable` that the solver has, simplest first. */
export function sampleBoundaries(subject: Subject, usable: readonly SampleBoundary[], hint = ""): SampleBoundary[] {
  const boundaries = usable.filter((type) => subject.boundaries.includes(type));
  if (boundaries.length === 0) throw new Inapplicable(`it needs ${usable.join(" or ")} boundaries${hint}`);
  return boundaries;
}
