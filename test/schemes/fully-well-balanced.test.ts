import { describe, expect, it } from "vitest";
import { largest, sum, tabulate } from "../../src/numerics/arrays.js";
import { solveFan } from "../../src/schemes/well-balanced/fully-well-balanced.js";
import { startOn } from "../support/harness.js";

const g = 9.81;
const printed = (cutoff) => ({ cfl: 0.5, options: { clipping: false, cutoff } });
const start = (h, hu, z, claim, settings = {}) =>
  startOn(
    "swe-fully-well-balanced",
    "shallow-water",
    { h, hu },
    { coefficients: { z }, parameters: { g }, claim, ...settings },
  );

function fanOf(state, i, largestJump) {
  const fan = {};
  solveFan(state, i, { g, largestJump, clipping: false }, fan);
  return fan;
}

it("the intermediate states match the formulas worked by hand", () => {
  const expected = { lambda: 4.92944691807, q: 1.836734493552, hLeft: 1.713861687173, hRight: 1.387569570393 };
  const fan = fanOf(
    [
      [2, 1],
      [1, 0.5],
      [0, 0.2],
    ],
    1,
    Infinity,
  );
  for (const [name, value] of Object.entries(expected)) expect(fan[name]).toBeCloseTo(value, 11);
});

it("as printed, a bed step of 1e-3 in critical flow gives a depth of -14.58", async () => {
  const session = await start([1, 1, 1, 1], Array(4).fill(3.1329), [0, 0, 1e-3, 1e-3], printed(10), {
    boundary: "outflow",
  });
  expect(Math.min(...(await session.step()).fields.h)).toBeCloseTo(-14.58, 1);
});

it("on a flat bed, momentum changes by the sum of the cubed jumps", async () => {
  const { time, fields } = await (await start([1, 2, 4], [0, 0, 0], [0, 0, 0], printed(1e300))).step();
  expect(sum(3, (i) => fields.hu[i])).toBeCloseTo(((time * g) / 2) * (1 / 3 + 8 / 6 - 27 / 5), 12);
});

describe("Theorem 3.2, with the entropy flux taken over the left half cell", () => {
  const eta = (h, q) => (q * q) / (2 * h) + (g * h * h) / 2;
  const bed = (x) => 0.2 * Math.sin(2 * Math.PI * x);

  /** The largest cell residual over dx². */
  async function constantOf(depth, discharge, cells) {
    const dx = 1 / cells;
    const [h, q, z] = [depth, discharge, bed].map((f) => tabulate(cells, (i) => f((i + 0.5) * dx)));
    const { time: dt, fields } = await (await start(h, q, z, printed(10), { length: 1 })).step();
    const faces = tabulate(cells + 1, (face) => {
      const [[hL, hR], [qL, qR], [zL, zR]] = [h, q, z].map((column) => [column.at(face - 1), column[face % cells]]);
      const {
        lambda,
        hLeft,
        q: qStar,
      } = fanOf(
        [
          [hL, hR],
          [qL, qR],
          [zL, zR],
        ],
        1,
        10 * dx,
      );
      const hHLL = (hL + hR) / 2 - (qR - qL) / (2 * lambda);
      const qHLL = (qL + qR) / 2 - ((qR * qR) / hR - (qL * qL) / hL + (g * (hR * hR - hL * hL)) / 2) / (2 * lambda);
      return {
        flux: (qL / hL) * ((qL * qL) / (2 * hL) + g * hL * hL) - lambda * (eta(hLeft, qStar) - eta(hL, qL)),
        source: (-g * ((2 * hL * hR) / (hL + hR)) * (qHLL / hHLL) * (zR - zL)) / dx,
      };
    });
    const residual = (i) =>
      eta(fields.h[i], fields.hu[i]) -
      eta(h[i], q[i]) +
      (dt / dx) * (faces[i + 1].flux - faces[i].flux) -
      dt * faces[i].source;
    return largest(cells, residual) / dx ** 2;
  }

  it.each([
    ["a smooth flow", (x) => 2 + 0.3 * Math.cos(2 * Math.PI * x), (x) => 1 + 0.5 * Math.sin(4 * Math.PI * x)],
    ["a level surface", (x) => 2 - bed(x), () => 5],
    ["a dam break", (x) => (x < 0.4 ? 3 : 1), () => 0.5],
  ])("the residual is O(dx²) on %s", async (_, depth, discharge) => {
    const [coarse, fine] = [await constantOf(depth, discharge, 100), await constantOf(depth, discharge, 1600)];
    expect(coarse).toBeGreaterThan(0);
    expect(fine).toBeLessThan(1.1 * coarse);
  });

  it("it is not across critical flow", async () => {
    expect(
      await constantOf(
        () => 1,
        (x) => 3.13 + Math.sin(2 * Math.PI * x + 0.3),
        400,
      ),
    ).toBeGreaterThan(1e4);
  });
});
