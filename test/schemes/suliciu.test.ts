import { expect, it } from "vitest";
import { startOn } from "../support/harness.js";

it("the flux and the speed at Sod's jump match the formulas worked by hand", async () => {
  const fields = { rho: [1, 1, 0.125], rho_u: [0, 0, 0], E: [2.5, 2.5, 0.25] };
  const session = await startOn("suliciu-relaxation", "euler", fields, {
    boundary: "outflow",
    parameters: { gamma: 1.4 },
  });
  const { time, fields: after } = await session.step();
  // a = ρ_L c_L = √1.4, and the fastest wave is a/ρ_R.
  expect(0.5 / time).toBeCloseTo(8 * Math.sqrt(1.4), 12);
  const flux = Object.keys(fields).map((name, k) => [0, 1, 0][k] - (after[name][1] - fields[name][1]) / time);
  [0.287809286745387, 0.65945945945946, 0.87781832457343].forEach((expected, k) =>
    expect(flux[k]).toBeCloseTo(expected, 12),
  );
});
