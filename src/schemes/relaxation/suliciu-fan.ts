// The Riemann solution of Suliciu's relaxation system, whose three waves are all contacts. Equation numbers are those
// of Berthon, "Inégalités d'entropie pour un schéma de relaxation" (2005).

/**
 * The relaxation parameter a of a face. The paper gives the conditions (4) and (5) on it, and no formula.
 * Moduli of the pressures carry a run through a region where one is negative.
 */
export type Rule = (gamma: number, rhoL: number, pL: number, rhoR: number, pR: number, closing: number) => number;

export const RULES = {
  /** Large enough that (4) holds along the isentrope up to each intermediate state, as the proof needs. */
  "closed-form"(gamma, rhoL, pL, rhoR, pR, closing) {
    const zL = Math.sqrt(gamma * Math.abs(pL) * rhoL),
      zR = Math.sqrt(gamma * Math.abs(pR) * rhoR);
    const push = (pR - pL) / Math.max(zL, zR);
    const aL = zL + ((gamma + 1) / 4) * rhoL * Math.max(0, closing + Math.max(0, push));
    const aR = zR + ((gamma + 1) / 4) * rhoR * Math.max(0, closing + Math.max(0, -push));
    return Math.max(aL, aR);
  },

  /** (4) on the two data only, then raised until (5) holds. */
  literal(gamma, rhoL, pL, rhoR, pR, closing) {
    for (let a = 1.001 * Math.sqrt(gamma * Math.max(Math.abs(pL) * rhoL, Math.abs(pR) * rhoR)); ; a *= 1.05) {
      const push = (pR - pL) / a;
      const pi = (pL + pR + a * closing) / 2;
      const isDense = 2 * a <= rhoL * (closing + push) || 2 * a <= rhoR * (closing - push);
      const isCold =
        2 * a * a * Math.abs(pL) <= (gamma - 1) * rhoL * (pL * pL - pi * pi) ||
        2 * a * a * Math.abs(pR) <= (gamma - 1) * rhoR * (pR * pR - pi * pi);
      if (!(isDense || isCold) || !(a > 0 && a < Infinity)) return a;
    }
  },
} satisfies Record<string, Rule>;

/** The solution at x/t = 0, for one face after another. `left` and `right` are ρ, the normal velocity and pressure. */
export class SuliciuFan {
  a = NaN;
  /** The side of the contact that the face is on, and whether the face is behind that side's outer wave. */
  isLeft = true;
  isStar = true;
  rho = NaN;
  u = NaN;
  pi = NaN;
  fastest = NaN;

  constructor(
    private readonly rule: Rule,
    private readonly gamma: number,
    private readonly left: readonly Float64Array[],
    private readonly right: readonly Float64Array[],
  ) {}

  solve(face: number): void {
    const rhoL = this.left[0][face],
      uL = this.left[1][face],
      pL = this.left[2][face];
    const rhoR = this.right[0][face],
      uR = this.right[1][face],
      pR = this.right[2][face];
    const a = (this.a = this.rule(this.gamma, rhoL, pL, rhoR, pR, uL - uR));
    const uStar = this.starVelocity(uL, pL, uR, pR);
    const mu1 = uL - a / rhoL,
      mu3 = uR + a / rhoR;
    this.fastest = Math.max(Math.abs(mu1), Math.abs(mu3));
    this.isLeft = uStar >= 0;
    this.isStar = mu1 < 0 && mu3 > 0;
    if (this.isStar) {
      this.rho = 1 / (this.isLeft ? 1 / rhoL + (uStar - uL) / a : 1 / rhoR + (uR - uStar) / a);
      this.u = uStar;
      this.pi = this.starPressure(uL, pL, uR, pR);
    } else {
      this.rho = this.isLeft ? rhoL : rhoR;
      this.u = this.isLeft ? uL : uR;
      this.pi = this.isLeft ? pL : pR;
    }
  }

  /** For any velocity and the stress that drives it: π ± au is kept across the outer waves. */
  starVelocity(uL: number, pL: number, uR: number, pR: number): number {
    return (uL + uR) / 2 + (pL - pR) / (2 * this.a);
  }

  starPressure(uL: number, pL: number, uR: number, pR: number): number {
    return (pL + pR) / 2 + (this.a * (uL - uR)) / 2;
  }
}
