import type { DataFamily } from "../model.js";
import { specificEnergy } from "./bernoulli.js";

/** u = 0 and h + z = level, with dry cells where the bed stands higher. */
export const lakeAtRest: DataFamily = {
  draw(random, pattern) {
    const relief = random.chance(0.6) ? random.logUniform(0.1, 3) : random.logUniform(1e-3, 1e3);
    const datum = random.chance(0.7) ? 0 : relief * random.uniform(-10, 10);
    const level = random.chance(0.5) ? random.uniform(-0.5, 1) : 1 + random.logUniform(0.01, 30);
    return {
      columns: { z: pattern().map((value) => datum + relief * value) },
      values: { level: datum + relief * level },
    };
  },
  state: ({ columns: { z }, values: { level } }) => ({
    h: z.map((bed) => Math.max(0, level - bed)),
    u: z.map(() => 0),
    z,
  }),
};

/**
 * Near Fr = 1 the steady depth is not Lipschitz in the data (dh/dz = 1/(Fr² − 1)), so a state that is steady to
 * round-off may be far from a steady one. Flows keep to one side of this band.
 */
const NEAR_CRITICAL = [0.8, 1.25];
/** Beyond this Froude number, the bed of a steady flow varies by hundreds of depths. */
const FASTEST = 30;

/** hu = q and h + z + u²/(2g) constant. The bed follows from the depth, so the state is steady to the last bit. */
export const movingWater: DataFamily = {
  draw(random, pattern, { g }) {
    const depth = random.chance(0.6) ? random.logUniform(0.3, 3) : random.logUniform(1e-3, 1e3);
    const froude = random.chance(0.6)
      ? random.logUniform(0.03, NEAR_CRITICAL[0])
      : random.logUniform(NEAR_CRITICAL[1], 6);
    const contrast = 1 + random.logUniform(1e-3, 2);
    const q = random.sign() * froude * depth * Math.sqrt(g * depth);
    return { columns: { h: pattern().map((value) => depth * contrast ** value) }, values: { q } };
  },
  state({ columns: { h }, values: { q } }, { g }) {
    const froude = h.map((depth) => Math.abs(q) / (depth * Math.sqrt(g * depth)));
    if (
      q === 0 ||
      !(froude.every((fr) => fr <= NEAR_CRITICAL[0]) || froude.every((fr) => fr >= NEAR_CRITICAL[1] && fr <= FASTEST))
    )
      return undefined;
    const head = specificEnergy(h[0], q, g);
    return { h, u: h.map((depth) => q / depth), z: h.map((depth) => head - specificEnergy(depth, q, g)) };
  },
};
