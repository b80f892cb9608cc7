import type { CflLimit } from "../schema/report.js";
import type { Sample } from "../search/sample-space.js";
import { Session } from "../solver/session.js";
import type { Subject } from "../solver/subject.js";
import { probeSize, usualScenario } from "../studies/usual-scenario.js";
import type { Check, Context, RunSettings } from "./check.js";

const [LEAST, MOST] = [0.02, 4];
const RESOLUTION = 1.005;

/** The CFL number that the solver runs at: the one set or declared, else Σ dt·(fastest speed)/dx over the axes, on a smooth wave. */
export async function ownCfl(subject: Subject): Promise<number> {
  const declared = subject.solver.cfl === undefined ? undefined : (subject.cfl ?? subject.solver.cfl);
  if (declared) return declared;
  const scenario = usualScenario(subject);
  const session = await Session.start(subject, {
    ...scenario.on(probeSize(subject, scenario, 48)).setup,
    forcing: undefined,
  });
  const rate = session.crossingRate();
  return Number(((await session.step()).time * rate).toPrecision(3));
}

/**
 * Brackets the largest CFL number at which a property survives, by bisection. A solver that takes no CFL number can
 * only be slowed down, so its own is then the highest that is tried.
 */
export async function cflLimit(
  check: Check,
  context: Context,
  settings: RunSettings,
  holdsAtOwn: boolean,
): Promise<CflLimit> {
  const own = await ownCfl(context.subject);
  const leads: Sample[] = [];

  async function holdsAt(cfl: number): Promise<boolean> {
    // Only the first step is judged, except where the check is about many: the limit is that of one step.
    const claim = { ...context.claim, cfl, steps: check.id === "stability" ? undefined : 1 };
    const prepared = check.prepare({ ...context, claim, subject: { ...context.subject, cfl } });
    // What failed at a longer step is the best place to look at a shorter one.
    const { verdict, witness } = await prepared.run({ ...settings, isScouting: true, leads: leads.slice(-3) });
    if (verdict === "refuted" && witness?.sample) leads.push(witness.sample);
    return verdict === "held";
  }

  // Each value that held, with the number of leads known then.
  const held: { cfl: number; leads: number }[] = holdsAtOwn ? [{ cfl: own, leads: Infinity }] : [];
  let fails = holdsAtOwn ? undefined : own;
  const canSpeedUp = context.subject.solver.cfl !== undefined;

  function next(): number | undefined {
    const best = held.at(-1);
    if (!best) return (fails ?? own) > LEAST ? LEAST : undefined;
    if (fails === undefined) return canSpeedUp && best.cfl < MOST ? Math.min(2 * best.cfl, MOST) : undefined;
    if (fails / best.cfl > RESOLUTION) return Math.sqrt(best.cfl * fails);
    // A failure may have been missed there that the leads found since then would show.
    return best.leads < leads.length ? held.pop()?.cfl : undefined;
  }

  for (let cfl = next(); cfl !== undefined; cfl = next()) {
    if (await holdsAt(cfl)) held.push({ cfl, leads: leads.length });
    else fails = cfl;
  }
  return { own, holds: held.at(-1)?.cfl ?? null, fails: fails ?? null };
}
