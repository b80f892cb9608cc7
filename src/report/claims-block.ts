import type { Result } from "../schema/report.js";
import { oneLine } from "./plain-text.js";
import { describeCflLimit } from "./summary.js";

/** The search may miss a failure just above the true limit, so a claim keeps this share of what was found. */
const SAFETY = 0.95;

/** What exploring one solver found, as YAML to paste into its suite. */
export function claimsBlock(results: readonly Result[]): string {
  const lines = results.flatMap(({ check, status, message, claim = {}, cflLimit }) => {
    if (status === "skipped") return [];
    if (status === "error" || status === "inconclusive") return [`  # ${check}: ${status}: ${oneLine(message)}`];
    if (check === "order")
      return [`  order: ${claim.holds ? claim.atLeast : "{ atLeast: 1, holds: false }"} # ${oneLine(message)}`];
    const safe = cflLimit?.holds && !claim.holds ? Number((SAFETY * cflLimit.holds).toPrecision(2)) : undefined;
    const value = safe ? `[{ holds: false }, { cfl: ${safe} }]` : String(claim.holds);
    return [`  ${check}: ${value}${cflLimit ? ` # ${describeCflLimit(cflLimit)}` : ""}`];
  });
  const [{ solver, model, strict }] = results;
  const strictness = strict
    ? "strict: true"
    : "# strict is left out, since verify --strict would stop at the self-test";
  return [`# ${oneLine(`${solver} on ${model}`)}`, strictness, "claims:", ...lines].join("\n");
}
