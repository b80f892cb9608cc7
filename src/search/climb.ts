import type { Random } from "../numerics/random.js";
import { isFinding, refutes, type Judge, type Trial } from "./finding.js";
import { mutate } from "./mutate.js";
import type { SampleSpace } from "./sample-space.js";

/** The samples with the highest scores, from which climbs start. */
export class Summits {
  readonly trials: Trial[] = [];

  constructor(private readonly size: number) {}

  offer(trial: Trial): void {
    if (!Number.isFinite(trial.finding.score)) return;
    this.trials.push(trial);
    this.trials.sort((a, b) => scoreOf(b) - scoreOf(a)).splice(this.size);
  }
}

const scoreOf = ({ finding }: Trial): number => finding.score ?? -Infinity;

/** Keeps each mutation that does not lower the score, until one refutes the property or `tries` are spent. */
export async function climb(
  space: SampleSpace,
  judge: Judge,
  start: Trial,
  tries: number,
  random: Random,
): Promise<{ refuting?: Trial; judged: number }> {
  const origin = { ...start.sample, steps: 1 };
  let best: Trial = { ...start, sample: origin };
  let judged = 0;
  for (let draws = 0; judged < tries && draws < 10 * tries; draws++) {
    const sample = mutate(best.sample, origin, best.finding.index, random);
    const input = space.realize(sample);
    if (!input) continue;
    judged++;
    const finding = await judge(input);
    if (finding?.isFatal && !isFinding(finding)) break;
    if (!isFinding(finding)) continue;
    const trial = { sample, input, finding };
    if (refutes(finding)) return { refuting: trial, judged };
    if (scoreOf(trial) >= scoreOf(best)) best = trial;
  }
  return { judged };
}
