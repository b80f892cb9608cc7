import { expect, it } from "vitest";
import { entriesOfAll, SCHEMES, suiteIds } from "../../src/cli/catalogue.js";
import { workspace } from "../support/command.js";

it("every built-in suite loads, and between them they make claims for every scheme", async () => {
  const entries = await entriesOfAll(suiteIds());
  const claimed = entries.filter(({ claims }) => claims.length > 0).map(({ declaration }) => declaration.scheme);
  expect(new Set(claimed)).toEqual(new Set(Object.keys(SCHEMES)));
}, 60_000);

// `npm run claims` does the same for the papers' suites.
it("the baselines are as stated", async () => {
  const { run, json } = workspace();
  const { status } = await run("verify", "--jobs", "2", "baselines");
  const { results } = json("out/report.json");
  expect(results.filter((result) => result.status !== "pass" && result.status !== "expected-fail")).toEqual([]);
  expect(status).toBe(0);
}, 600_000);
