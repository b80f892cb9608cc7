import { listed } from "../numerics/format.js";
import type { Evidence } from "../schema/report.js";

/** A regime, and how much was judged in it. */
export interface Covered {
  kind: string;
  noun: string;
  samples: number;
  /** Why it is not owed, if nothing was judged in it. */
  untried?: string;
  /** Whether the message leaves it out, as it does what the model itself does not have. */
  isObvious?: boolean;
}

export const nameOf = ({ kind, noun }: Pick<Covered, "kind" | "noun">): string => `${kind} ${noun}`;

export const regimeEvidence = (covered: readonly Covered[]): Evidence["regimes"] =>
  covered.map((regime) => ({ name: nameOf(regime), samples: regime.samples, untried: regime.untried }));

/** "subsonic and supersonic flow, periodic and wall boundaries" */
function phraseOf(regimes: readonly Covered[]): string {
  const nouns = [...new Set(regimes.map(({ noun }) => noun))];
  const kindsOf = (noun: string): string[] => regimes.filter((regime) => regime.noun === noun).map(({ kind }) => kind);
  return nouns.map((noun) => `${listed(kindsOf(noun))} ${noun}`).join(", ");
}

/** What was tried and what was not, to follow a verdict's first words. */
export function describeCovered(covered: readonly Covered[]): string {
  const tried = covered.filter(({ samples }) => samples > 0);
  const left = covered.filter(({ untried, isObvious }) => untried && !isObvious);
  const reasons = [...new Set(left.map(({ untried }) => untried))].map(
    (reason) => `${phraseOf(left.filter(({ untried }) => untried === reason))}: ${reason}`,
  );
  return (
    (tried.length > 0 ? `, on ${phraseOf(tried)}` : "") + (left.length > 0 ? ` (not on ${reasons.join("; ")})` : "")
  );
}

/** The counts of two searches for one claim. The rest is the first's. */
export function summedEvidence(first: Evidence, second: Evidence): Evidence {
  const both = [first, second];
  const total = (count: (evidence: Evidence) => number | undefined): number =>
    (count(first) ?? 0) + (count(second) ?? 0);
  const greatest = (values: (number | null | undefined)[]): number | undefined => {
    const known = values.flatMap((value) => value ?? []);
    return known.length > 0 ? Math.max(...known) : undefined;
  };
  const named = ({ regimes }: Evidence, name: string): NonNullable<Evidence["regimes"]>[number] | undefined =>
    regimes?.find((regime) => regime.name === name);
  const names = new Set(both.flatMap(({ regimes = [] }) => regimes.map(({ name }) => name)));
  const breakdowns = first.breakdowns ?? second.breakdowns;
  return {
    ...first,
    search: first.search && {
      ...first.search,
      samples: total(({ search }) => search?.samples),
      guided: total(({ search }) => search?.guided),
      discarded: total(({ search }) => search?.discarded),
      unjudged: total(({ search }) => search?.unjudged),
      worstMargin: greatest(both.map(({ search }) => search?.worstMargin)) ?? null,
    },
    regimes: [...names].map((name) => {
      const samples = total((evidence) => named(evidence, name)?.samples);
      return { name, samples, untried: samples > 0 ? undefined : (named(first, name) ?? named(second, name))?.untried };
    }),
    largestCfl: greatest(both.map(({ largestCfl }) => largestCfl)),
    breakdowns: breakdowns && { ...breakdowns, count: total((evidence) => evidence.breakdowns?.count) },
  };
}
