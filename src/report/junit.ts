import type { Report, Result } from "../schema/report.js";
import { markupText } from "./plain-text.js";
import { contradicts, describeClaim, findingOf, isUndecided } from "./summary.js";

const isPassedOver = (result: Result): boolean => result.status === "skipped" && !isUndecided(result);

const counts = (results: readonly Result[]): string =>
  `tests="${results.length}" failures="${results.filter(contradicts).length}" errors="${results.filter(isUndecided).length}" skipped="${results.filter(isPassedOver).length}"`;

/** A test suite for each solver and model, and a test case for each claim. An expected failure passes. */
export function renderJunit({ results }: Report): string {
  const groupOf = ({ solver, model }: Result): string => `${solver} on ${model}`;
  const suites = [...new Set(results.map(groupOf))].flatMap((group) => {
    const own = results.filter((result) => groupOf(result) === group);
    const uses = new Map<string, number>();
    const cases = own.map((result) => {
      const hypotheses = describeClaim(result);
      const name = result.check + (hypotheses && ` (${hypotheses})`);
      // Viewers fold cases of one name into one.
      const use = uses.set(name, (uses.get(name) ?? 0) + 1).get(name) ?? 1;
      return `    <testcase classname="${markupText(group)}" name="${markupText(name)}${use > 1 ? ` ${use}` : ""}">${bodyOf(result)}</testcase>`;
    });
    return [`  <testsuite name="${markupText(group)}" ${counts(own)}>`, ...cases, "  </testsuite>"];
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="fluxcheck" ${counts(results)}>`,
    ...suites,
    "</testsuites>",
    "",
  ].join("\n");
}

function bodyOf(result: Result): string {
  const message = markupText(findingOf(result));
  if (isPassedOver(result)) return `<skipped message="${message}"/>`;
  const details = [message, ...[result.input, result.witness].flatMap((text) => (text ? markupText(text) : []))].join(
    "\n",
  );
  const tag = contradicts(result) ? "failure" : isUndecided(result) ? "error" : undefined;
  return tag
    ? `<${tag} type="${result.status}" message="${message}">${details}</${tag}>`
    : `<system-out>${details}</system-out>`;
}
