import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { expect, it } from "vitest";
import { SCHEMES } from "../../src/schemes/all.js";
import { root, workspace } from "../support/command.js";

it("every built-in suite is as stated, and between them they cover every scheme", async () => {
  const { run, json } = workspace();
  const { status } = await run(
    "verify",
    "--jobs",
    "2",
    ...readdirSync(join(root, "suites")).map((file) => parse(file).name),
  );
  const { results } = json("out/report.json");
  expect(results.filter((result) => result.status !== "pass" && result.status !== "expected-fail")).toEqual([]);
  expect(new Set(results.map(({ solver }) => solver))).toEqual(new Set(Object.keys(SCHEMES)));
  expect(status).toBe(0);
}, 600_000);
