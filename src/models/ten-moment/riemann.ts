import type { State } from "../../mesh/boundary.js";
import { leftWave, starRegion } from "../euler/riemann.js";

// (ρ, u₁, p₁₁) solve the Euler Riemann problem with γ = 3. Two shear waves lie between its outer waves and its contact.

const GAMMA = 3;
const VACUUM: State = { rho: 0, u1: 0, u2: 0, p11: 0, p12: 0, p22: 0 };
const mirrored = (state: State): State => ({ ...state, u1: -state.u1, p12: -state.p12 });
const gasOf = ({ rho, u1, p11 }: State): State => ({ rho, u: u1, p: p11 });

/** The left outer wave, shock or fan. It keeps k = p₁₂/p₁₁, u₂ − k·u₁ and (p₂₂ − k·p₁₂)/ρ. */
function outerWave(side: State, pStar: number, uStar: number, speed: number): State {
  const gas = gasOf(side);
  const behind = leftWave(gas, pStar, uStar, GAMMA, speed);
  if (behind === gas) return side;
  const { rho, u, p } = behind;
  const k = side.p12 / side.p11;
  const p22 = ((side.p22 - k * side.p12) * rho) / side.rho + k * k * p;
  return { rho, u1: u, u2: side.u2 + k * (u - side.u1), p11: p, p12: k * p, p22 };
}

export function tenMomentRiemann(left: State, right: State): (speed: number) => State {
  const { pStar, uLeft, uRight } = starRegion(gasOf(left), gasOf(right), GAMMA);
  const fromLeft = (speed: number): State => outerWave(left, pStar, uLeft, speed);
  const fromRight = (speed: number): State => mirrored(outerWave(mirrored(right), pStar, -uRight, -speed));
  if (pStar === 0) return (speed) => (speed < uLeft ? fromLeft(speed) : speed < uRight ? VACUUM : fromRight(speed));

  // Across a shear wave, [p₁₂] = ±z[u₂] with z = √(ρp₁₁), and det p stays.
  const [a, b] = [fromLeft(uLeft), fromRight(uRight)];
  const [zA, zB] = [a, b].map(({ rho }) => Math.sqrt(rho * pStar));
  const u2 = (zA * a.u2 + zB * b.u2 + a.p12 - b.p12) / (zA + zB);
  const p12 = a.p12 - zA * (u2 - a.u2);
  const sheared = (state: State): State => ({
    ...state,
    u2,
    p12,
    p22: state.p22 + (p12 ** 2 - state.p12 ** 2) / pStar,
  });
  return (speed) => {
    if (speed < uLeft) return speed < uLeft - zA / a.rho ? fromLeft(speed) : sheared(a);
    return speed < uRight + zB / b.rho ? sheared(b) : fromRight(speed);
  };
}
