import type { SlurmOptions } from "../campaign/slurm.js";
import { InputError } from "../input/input-error.js";
import type { Profile } from "../schema/report.js";

export interface VerifyOptions extends SlurmOptions {
  /** The folder for the reports, the witnesses and the journal. Without one, nothing is written. */
  out?: string;
  /** Beside report.md and report.json. */
  format?: string[];
  seed?: number;
  jobs?: number;
  profile?: Profile;
  only?: string[];
  /** As if each suite said so. */
  strict?: boolean;
  bench?: boolean;
  coverage?: boolean;
  /** False leaves out the suites' build commands. */
  build?: boolean;
  /** The index counts from 1. */
  shard?: { index: number; count: number };
  resume?: boolean;
  /** Seconds. */
  budget?: number;
  /** The tasks of a job array. */
  slurm?: number;
  wait?: boolean;
  /** Gets what the command says on standard error. */
  onNote?(note: string): void;
}

type Flag = keyof VerifyOptions;

/** Timings and coverage are of one process on one machine. */
const CLASHES: [Flag, Flag[]][] = [
  ["slurm", ["shard", "bench", "coverage"]],
  ["shard", ["bench", "coverage"]],
  ["resume", ["coverage"]],
];
const NEEDS: [Flag, Flag[]][] = [
  ["slurm", ["partition", "time", "account", "sbatch", "wait"]],
  ["out", ["slurm", "resume", "format"]],
];

export function requireCompatible(options: VerifyOptions): void {
  const isGiven = (flag: Flag): boolean => options[flag] !== undefined && (options[flag] !== false || flag === "wait");
  for (const [flag, others] of CLASHES) {
    const other = isGiven(flag) && others.find(isGiven);
    if (other) throw new InputError(`--${flag} goes without --${other}`);
  }
  for (const [needed, others] of NEEDS) {
    const other = !isGiven(needed) && others.find(isGiven);
    if (other) throw new InputError(`--${other} goes with --${needed}`);
  }
  const { index, count } = options.shard ?? { index: 1, count: 1 };
  if (!([index, count].every(Number.isInteger) && 1 <= index && index <= count))
    throw new InputError(`--shard: there is no shard ${index} of ${count}; they count from 1`);
}
