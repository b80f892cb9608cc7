// Run with: fluxcheck verify examples/own-flux.ts
import { defineSuite, fluxSolver } from "fluxcheck";

/** The Engquist-Osher flux for Burgers' equation. */
function flux([left]: number[], [right]: number[]): number[] {
  return [Math.max(left, 0) ** 2 / 2 + Math.min(right, 0) ** 2 / 2];
}

export default defineSuite({
  name: "engquist-osher",
  model: "burgers",
  solver: fluxSolver({ flux, cfl: 0.9 }),
  claims: { conservation: true, "maximum-principle": true, tvd: true, entropy: true, order: 1 },
});
