import fc from "fast-check";
import { Random } from "../numerics/random.js";
import type { Input } from "../schema/witness.js";
import { ContractError } from "../solver/errors.js";
import { isFinding, refutes, type Discard, type Finding, type Judge } from "./finding.js";
import type { Sample, SampleSpace } from "./sample-space.js";
import { simplerSamples } from "./simplify.js";

export interface Effort {
  samples: number;
  /** Samples to go on for after the first failure, in search of a plainer one. */
  patience: number;
  /** Runs of the solver that shrinking may use. */
  shrinks: number;
}

export interface Trial {
  sample: Sample;
  input: Input;
  finding: Finding;
}

export interface SearchResult {
  judged: number;
  discarded: number;
  /** Why the first discarded sample was. */
  breakdown?: string;
  /** The sample with the largest margin. */
  worst?: Trial;
  /** That sample after shrinking, if it refutes the property. */
  witness?: Trial;
}

/** Samples that say nothing, or draws that miss the hypotheses, are replaced, up to these multiples. */
const MOST_TRIES_PER_SAMPLE = 10;
const MOST_EMPTY_DRAWS = 20;
const MOST_DEATHS = 20;

/** Starting a program again takes as long as many samples do. */
const costOf = (finding: Finding | Discard | undefined): number => (finding?.isFatal ? 40 : 1);

/** A death that the input did not cause, such as from a leak or a stray pointer, must not be blamed on the scheme. */
async function requireRepeatable(judge: Judge, input: Input, death: Finding | Discard): Promise<void> {
  if ((await judge(input))?.isFatal) return;
  const cause = isFinding(death) ? death.describe() : death.discarded;
  throw new ContractError(`${cause}, but a new process survives the same input. Does each start reset everything?`);
}

/** Looks for an input that refutes a property, and shrinks it. The result depends on the seed alone. */
export async function search(space: SampleSpace, judge: Judge, effort: Effort, seed: number): Promise<SearchResult> {
  const result: SearchResult = { judged: 0, discarded: 0 };
  let patience = effort.patience;
  let emptyDraws = 0;
  let deaths = 0;
  await drive(space, { seed, numRuns: MOST_TRIES_PER_SAMPLE * effort.samples, endOnFailure: true }, async (sample) => {
    const input = sample && space.realize(sample);
    if (!input) return ++emptyDraws > MOST_EMPTY_DRAWS + result.judged;
    const finding = await judge(input);
    if (finding?.isFatal && deaths++ === 0) await requireRepeatable(judge, input, finding);
    if (isFinding(finding)) {
      result.judged++;
      if (!result.worst || rank(finding) > rank(result.worst.finding)) result.worst = { sample, input, finding };
    } else if (finding) {
      result.discarded++;
      result.breakdown ??= finding.discarded;
    }
    if (result.worst && refutes(result.worst.finding)) return (patience -= costOf(finding)) < 0;
    return result.judged + result.discarded >= effort.samples || deaths > MOST_DEATHS + result.judged;
  });
  if (result.worst && refutes(result.worst.finding))
    result.witness = await shrink(space, judge, result.worst, effort.shrinks);
  return result;
}

/** A violation that can be measured tells more than a breakdown, unless it is near round-off. */
function rank({ margin }: Finding): number {
  return margin === Infinity ? 1e3 : margin;
}

async function shrink(space: SampleSpace, judge: Judge, found: Trial, budget: number): Promise<Trial> {
  // The failure must stay of its kind, and must not fade towards round-off.
  const isBreakdown = found.finding.margin === Infinity;
  const least = Math.max(Math.min(found.finding.margin / 100, 1e11), Math.min(found.finding.margin, 10));
  let best = found;

  async function stillFails(sample: Sample | undefined): Promise<boolean> {
    if (sample === best.sample) return true;
    const input = budget > 0 && sample && space.realize(sample);
    const finding = input ? await judge(input) : undefined;
    budget -= costOf(finding);
    if (!input || !isFinding(finding) || (finding.margin === Infinity) !== isBreakdown || finding.margin < least)
      return false;
    best = { sample, input, finding };
    return true;
  }

  const { step = 1, before } = found.finding;
  const isRestarted = step > 1 && before && (await stillFails(space.restartedFrom(found.sample, before)));
  if (!isRestarted && step < found.sample.steps) await stillFails({ ...found.sample, steps: step });
  await drive(space, { seed: 0, numRuns: 1, examples: [[best.sample]] }, stillFails);
  return best;
}

/** Runs fast-check until `stops` says so. An error in it ends the search, and is not taken for a counterexample. */
async function drive(
  space: SampleSpace,
  parameters: fc.Parameters<[Sample | undefined]>,
  stops: (sample: Sample | undefined) => Promise<boolean>,
): Promise<void> {
  const errors: unknown[] = [];
  const property = fc.asyncProperty(new SampleArbitrary(space), async (sample) => {
    if (errors.length > 0) return true;
    return !(await stops(sample).catch((error: unknown) => errors.push(error)));
  });
  await fc.check(property, parameters);
  if (errors.length > 0) throw errors[0];
}

class SampleArbitrary extends fc.Arbitrary<Sample | undefined> {
  constructor(private readonly space: SampleSpace) {
    super();
  }

  generate(source: fc.Random): fc.Value<Sample | undefined> {
    return new fc.Value(this.space.draw(new Random(() => source.nextDouble())), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Sample {
    return value !== undefined;
  }

  /** The context is the pass of the simplifier that gave this sample. */
  shrink(sample: Sample, pass: unknown): fc.Stream<fc.Value<Sample | undefined>> {
    return fc
      .stream(simplerSamples(sample, this.space, Number(pass ?? 0)))
      .map((simpler) => new fc.Value(simpler.sample, simpler.pass));
  }
}

/** `count` seeded draws, for studies. */
export function drawSeeded<T>(seed: number, count: number, draw: (random: Random, index: number) => T): T[] {
  const sources = fc.sample(fc.noBias(fc.infiniteStream(fc.integer({ min: 0, max: 2 ** 30 - 1 }))), {
    seed,
    numRuns: count,
  });
  return sources.map((source, index) => draw(new Random(() => (source.next().value as number) / 2 ** 30), index));
}
