import { join } from "node:path";
import { expect, it } from "vitest";
import { workspace } from "../support/command.js";
import { check } from "../support/harness.js";

const sod = { data: "berthon-2005", table: "sod" };

it("the Suliciu scheme meets its errors on Sod's tube", async () => {
  const { status, comparison } = await check("suliciu-relaxation", "euler", "published", sod);
  const density = comparison.entries.filter(({ column }) => column === "L1(rho)").map(({ computed }) => computed);
  expect(status).toBe("pass");
  [1.782e-2, 1.127e-2, 7.133e-3].forEach((expected, i) => expect(density[i] / expected).toBeCloseTo(1, 2));
});

it("another scheme misses them", async () => {
  expect(await check("rusanov", "euler", "published", sod)).toMatchObject({
    status: "fail",
    message: expect.stringContaining("missed by more than 2%"),
  });
});

it("the thorough profile runs every row", async () => {
  expect(
    (await check("suliciu-relaxation", "euler", "published", sod, {}, { profile: "thorough" })).comparison.entries,
  ).toHaveLength(12);
});

function checkOwn(changes) {
  // Upwinding at CFL 1/2 multiplies sin 2πx by cos(π/N) in each of 2N steps, with no phase error.
  const amplitudeLost = 1 - Math.cos(Math.PI / 50) ** 100;
  const table = {
    title: "Damping",
    kind: "exact",
    model: "advection",
    case: "sine",
    cfl: 0.5,
    sampling: "points",
    tolerance: { relative: 1e-10 },
    columns: [{ quantity: "u", measure: "L2" }],
    rows: [{ cells: 50, values: [amplitudeLost / Math.SQRT2] }],
    ...changes,
  };
  const { folder } = workspace({
    "own.json": { schemaVersion: 1, citation: "Fourier analysis", tables: { damping: table } },
  });
  return check(
    "godunov",
    "advection",
    "published",
    { data: "own.json", table: "damping" },
    {},
    { file: join(folder, "suite.ts") },
  );
}

it("a user's own table is found beside the suite", async () => {
  expect((await checkOwn({})).status).toBe("pass");
  expect((await checkOwn({ cfl: 0.6 })).status).toBe("fail");
  expect((await checkOwn({ cfl: 0.6, tolerance: { factor: 1.3 } })).status).toBe("pass");
  expect((await checkOwn({ cfl: 0.6, tolerance: { factor: 1.1 } })).status).toBe("fail");
});

it.each([
  [{ case: "sin" }, /own.json:\d+: tables.damping.case: unknown case "sin". Did you mean "sine"/],
  [{ rows: [{ cells: 50, values: [1, 2] }] }, /rows\[0\].values: give 1 values/],
  [{ rows: [{ cells: 50, values: [null] }] }, /holds no value/],
  [{ model: "burgers" }, /the table is for burgers/],
])("a mistake in it is named: %j", async (changes, message) => {
  await expect(checkOwn(changes)).rejects.toThrow(message);
});
