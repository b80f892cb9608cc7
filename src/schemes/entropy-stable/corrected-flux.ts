import type { Grid } from "../../index.js";
import { zeroColumns } from "../../numerics/arrays.js";
import type { Correction, Weight } from "./corrections.js";

// The flux (2.22) of Martaud, Badsi, Berthon, Duran and Saleh (2021), whose equation numbers these are. Order 2 is
// (2.16) of Badsi, Berthon and Martaud (2023).

export const GHOSTS = 3;

/** The flux is `centred` − λ·`viscous`/2, so that λ can be chosen after both are known. */
export class CorrectedFlux {
  readonly centred: Float64Array[];
  readonly viscous: Float64Array[];
  /** The entropy variables v of each cell, if `update` needs them. */
  readonly v: Float64Array[];
  private readonly f: Float64Array[];
  private readonly a: Float64Array[];
  private readonly slope: Float64Array[];
  private readonly curvature: Float64Array[];
  private readonly turn: Float64Array[];
  private readonly stateAndCurvature: Float64Array[];

  /** `isStrict` takes θ above its bound, as the theorems ask. The papers' runs take it on the bound. */
  constructor(
    private readonly grid: Grid,
    private readonly correction: Correction,
    private readonly weight: Weight,
    private readonly isStrict: boolean,
  ) {
    const columns = (length = grid.state[0].length): Float64Array[] =>
      zeroColumns(grid.problem.equations.fields.length, length);
    [this.centred, this.viscous] = [columns(grid.cells + 1), columns(grid.cells + 1)];
    [this.v, this.f, this.a, this.slope, this.curvature, this.turn] = Array.from({ length: 6 }, () => columns());
    this.stateAndCurvature = [...grid.state, ...this.curvature];
  }

  update(): void {
    const { state, first, cells, problem } = this.grid;
    problem.equations.flux(state, this.f);
    if (this.weight.against || this.isStrict) Object.values(problem.equations.entropies)[0].gradient(state, this.v);
    this.fillSlopes();
    if (this.weight.against) this.steerSlopes(this.weight.against);
    if (this.correction.order > 2) this.correctFlux();
    this.f.forEach((f, k) => {
      const [w, slope, centred, viscous] = [state[k], this.slope[k], this.centred[k], this.viscous[k]];
      for (let face = 0, i = first; face <= cells; face++, i++) {
        centred[face] = (f[i - 1] + f[i]) / 2;
        viscous[face] = w[i] - w[i - 1] - (slope[i - 1] + slope[i]) / 2;
      }
    });
  }

  /** Leaves the first-order viscosity, which is dissipative for any convex entropy. */
  dropSlopes(): void {
    const { state, first, cells } = this.grid;
    this.viscous.forEach((viscous, k) => {
      for (let face = 0, i = first; face <= cells; face++, i++) viscous[face] = state[k][i] - state[k][i - 1];
    });
  }

  /** Σ (vᵢ₊₁ − vᵢ)·values at the face between. On a periodic mesh it is the entropy change due to such a flux. */
  entropyChange(values: readonly Float64Array[]): number {
    const { first, cells } = this.grid;
    let total = 0;
    for (let k = 0; k < this.v.length; k++) {
      const v = this.v[k];
      for (let face = 0, i = first; face < cells; face++, i++) total += (v[i] - v[i - 1]) * values[k][face];
    }
    return total;
  }

  private fillSlopes(): void {
    const { state, first, last } = this.grid;
    const [[a0, a1, a2, a3], [b0, b1, b2, b3]] = [this.correction.a, this.correction.b];
    const { constant = 0, fixed } = this.weight;
    const regulariser = Number(this.grid.problem.options.regulariser);
    this.slope.forEach((slope, k) => {
      const [w, a] = [state[k], this.a[k]];
      for (let i = first - 1; i <= last + 1; i++) {
        const d0 = w[i - 1] - w[i - 2],
          d1 = w[i] - w[i - 1],
          d2 = w[i + 1] - w[i],
          d3 = w[i + 2] - w[i + 1];
        a[i] = a0 * d0 + a1 * d1 + a2 * d2 + a3 * d3;
        slope[i] = b0 * d0 + b1 * d1 + b2 * d2 + b3 * d3 + (constant + (fixed ? fixed(d1, d2, regulariser) : 0)) * a[i];
        this.curvature[k][i] = d2 - d1;
      }
    });
  }

  /** Where the slopes B alone would produce entropy, θ = −S/D, from (A.2) and (A.5), just cancels that. */
  private steerSlopes(against: (z: number) => number): void {
    const { state, first, last } = this.grid;
    let S = 0,
      D = 0;
    for (let k = 0; k < this.v.length; k++) {
      const v = this.v[k];
      for (let i = first; i <= last; i++) {
        const across = (v[i + 1] - v[i - 1]) / 2;
        S += (v[i + 1] - v[i]) * (state[k][i + 1] - state[k][i]) - across * this.slope[k][i];
        D += Math.abs(across * this.a[k][i]);
      }
    }
    if (!(S < 0 && D > 0)) return;
    const theta = ((this.isStrict ? 2 : 1) * -S) / D;
    this.v.forEach((v, k) => {
      const [a, slope] = [this.a[k], this.slope[k]];
      for (let i = first - 1; i <= last + 1; i++) slope[i] -= theta * against((v[i + 1] - v[i - 1]) * a[i]) * a[i];
    });
  }

  /** fᵢ ← fᵢ − (fᵢ₊₁ − 2fᵢ + fᵢ₋₁)/8 − f′(wᵢ)(wᵢ₊₁ − 2wᵢ + wᵢ₋₁)/24 */
  private correctFlux(): void {
    const { first, last, problem } = this.grid;
    problem.equations.fluxDerivative(this.stateAndCurvature, this.turn);
    this.f.forEach((f, k) => {
      const turn = this.turn[k];
      let previous = f[first - 2];
      for (let i = first - 1; i <= last + 1; i++) {
        const own = f[i];
        f[i] -= (f[i + 1] - 2 * own + previous) / 8 + turn[i] / 24;
        previous = own;
      }
    });
  }
}
