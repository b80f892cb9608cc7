import { expect, it } from "vitest";
import { entropyViscositySolver, fluxSolver } from "../../src/index.js";
import { entropyProduced } from "../../src/studies/entropy-production.js";
import { solveCase } from "../support/cases.js";
import { check, startOn, subjectOf } from "../support/harness.js";

const roe = ([left], [right]) => [(left + right > 0 ? left : right) ** 2 / 2];

it("Roe's flux between −1 and 1 gets the viscosity 2/3", async () => {
  const session = await startOn(
    entropyViscositySolver({ flux: roe }),
    "burgers",
    { u: [-1, -1, 1] },
    { boundary: "outflow" },
  );
  const { time, fields } = await session.step();
  expect(0.5 / time).toBeCloseTo(1 + 2 / 3, 13);
  expect(fields.u[1]).toBeCloseTo(-1 + (2 / 3) * time, 13);
});

it("a centred flux for transport becomes the upwind one", async () => {
  const solver = entropyViscositySolver({
    flux: ([left], [right], { parameters: { a } }) => [(a * (left + right)) / 2],
  });
  const { time, fields } = await (
    await startOn(solver, "advection", { u: [0, 3, 1, 0] }, { parameters: { a: 2 } })
  ).step();
  expect(time).toBeCloseTo(1 / 8, 13);
  [0, 2.25, 1.5, 0.25].forEach((expected, i) => expect(fields.u[i]).toBeCloseTo(expected, 13));
});

it("round-off on a constant state adds no viscosity", async () => {
  const noisy = (value) => [0, 1, -1, 0.5].map((noise) => value * (1 + 1e-9 * noise));
  const fields = { rho: noisy(1), rho_u: noisy(0.3).reverse(), E: noisy(2.545) };
  const { time } = await (
    await startOn("vfroe-entropy-viscosity", "euler", fields, { parameters: { gamma: 1.4 } })
  ).step();
  expect(0.5 / time).toBeCloseTo(0.3 + Math.sqrt(1.4), 6);
});

it.each(["cell-entropy", "weak-solution"])(
  "it mends %s for a user's flux, and for VFRoe",
  async (id) => {
    expect((await check(fluxSolver({ flux: roe }), "burgers", id)).status).toBe("fail");
    expect((await check(entropyViscositySolver({ flux: roe }), "burgers", id)).status).toBe("pass");
    expect((await check("vfroe", "euler", id)).status).toBe("fail");
    expect((await check("vfroe-entropy-viscosity", "euler", id)).status).toBe("pass");
  },
  60_000,
);

it("the jump at the sonic point stays without the viscosity, and halves with the mesh with it", async () => {
  const jump = async (scheme, cells) => {
    const { rho } = await solveCase("berthon-duran-saleh-2019", "sonic-tube", scheme, cells);
    return rho[cells / 2 - 1] - rho[cells / 2];
  };
  expect(await jump("vfroe", 400)).toBeGreaterThan(0.09);
  expect((await jump("vfroe-entropy-viscosity", 400)) / (await jump("vfroe-entropy-viscosity", 200))).toBeCloseTo(
    0.5,
    1,
  );
});

it("bare VFRoe produces the three entropies in the ratios of the paper's Table 1", async () => {
  const claim = { options: { flux: "vfroe", viscosity: "none" } };
  const setup = {
    parameters: { gamma: 1.4 },
    coefficients: {},
    mesh: { cells: [100], lower: [-0.5], upper: [0.5] },
    boundary: { left: { type: "outflow" }, right: { type: "outflow" } },
    fields: await solveCase("berthon-duran-saleh-2019", "sonic-tube-later", "entropy-viscosity", 100, claim),
  };
  const total = async (entropy) =>
    (await entropyProduced(subjectOf("entropy-viscosity", "euler", claim), setup, entropy)).reduce(
      (sum, value) => sum + Math.max(0, value),
      0,
    );
  expect((await total("root")) / (await total("physical")) / (4.40092e-7 / 1.05291e-6)).toBeCloseTo(1, 2);
  expect((await total("power")) / (await total("physical")) / (1.48806e-6 / 1.05291e-6)).toBeCloseTo(1, 2);
});

it.each([
  [{ flux: roe, entropy: "sqare" }, "burgers", { u: [0, 1, 0] }, {}, /unknown entropy "sqare"/],
  [{ flux: () => [NaN] }, "burgers", { u: [0, 1, 0] }, {}, /the base flux is not finite/],
  [
    { flux: () => [0, 0] },
    "shallow-water",
    { h: [1, 1, 1], hu: [0, 0, 0] },
    { parameters: { g: 1 }, coefficients: { z: [0, 1, 0] } },
    /needs a constant z/,
  ],
])("a use that cannot work is named: %#", async (scheme, model, fields, setup, message) => {
  await expect(
    startOn(entropyViscositySolver(scheme), model, fields, setup).then((session) => session.step()),
  ).rejects.toThrow(message);
});
