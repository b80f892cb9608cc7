// Run with: fluxcheck verify examples/own-step.ts
import { defineSuite, stepSolver } from "fluxcheck";

const laxWendroff = stepSolver({
  cfl: 0.8,
  stencil: 1,
  step({ fields: { u }, parameters: { a }, first, last, dx }, dt) {
    const nu = (a * dt) / dx;
    const old = u.slice();
    for (let i = first; i <= last; i++) {
      u[i] += (nu * nu * (old[i + 1] - 2 * old[i] + old[i - 1]) - nu * (old[i + 1] - old[i - 1])) / 2;
    }
  },
});

export default defineSuite({
  name: "lax-wendroff",
  model: "advection",
  solver: laxWendroff,
  claims: {
    conservation: true,
    entropy: true,
    order: 2,
    tvd: { holds: false, note: "No linear scheme of order 2 is TVD." },
  },
});
