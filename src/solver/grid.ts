import { fillGhostCells } from "../mesh/ghost-cells.js";
import { cellWidth, type Fields } from "../mesh/mesh.js";
import { maxAbs, maximum, named, zeroColumns } from "../numerics/arrays.js";
import type { Problem } from "./contract.js";

/** A problem's arrays with ghost cells. Interior cells have the indices `first` to `last`. */
export class Grid {
  readonly dx: number;
  readonly cells: number;
  readonly first: number;
  readonly last: number;
  readonly parameters: Record<string, number>;
  readonly fields: Fields;
  readonly coefficients: Fields;
  /** The same arrays as a list: the fields in the model's order, then the coefficients. */
  readonly state: Float64Array[];
  /** Fills the ghost cells for this time. */
  readonly fillGhosts: (time: number) => void;
  private readonly scratch: Float64Array[];
  private readonly slopes: Float64Array[];
  private faces?: Float64Array[];

  constructor(
    readonly problem: Problem,
    readonly ghosts: number,
    readonly cfl: number,
  ) {
    const { equations, boundary } = problem;
    const names = [...equations.fields, ...equations.coefficients];
    this.dx = cellWidth(problem.mesh);
    this.cells = problem.mesh.cells[0];
    this.first = ghosts;
    this.last = ghosts + this.cells - 1;
    this.parameters = problem.parameters;
    const size = this.cells + 2 * ghosts;
    this.state = zeroColumns(names.length, size);
    names.forEach((name, k) => this.state[k].set(problem.fields[name] ?? problem.coefficients[name], ghosts));
    this.fields = named(equations.fields, this.state);
    this.coefficients = named(equations.coefficients, this.state.slice(equations.fields.length));
    this.scratch = zeroColumns(Math.max(2, equations.fields.length), size);
    this.slopes = zeroColumns(equations.coefficients.length, size);
    const layout = { boundary, ghosts, names, signs: names.map((_, k) => equations.mirror[k] ?? 1) };
    this.fillGhosts = (time) => fillGhostCells(this.state, time, layout);
  }

  /** The largest modulus of the model's wave speeds, ghost cells included. */
  fastestSpeed(): number {
    this.problem.equations.speeds(this.state, this.scratch);
    return Math.max(maxAbs(this.scratch[0]), maxAbs(this.scratch[1]));
  }

  /** cfl/(speed/dx + r + 2ν/dx²), with the rate r of the model's source and its diffusivity ν: the step of an explicit scheme. */
  explicitStep(speed = this.fastestSpeed()): number {
    const { equations } = this.problem;
    const greatest = (formula: "stiffness" | "diffusivity"): number => {
      equations[formula](this.state, this.scratch);
      return maximum(this.scratch[0]);
    };
    const sourceSpeed = equations.hasSource ? this.dx * greatest("stiffness") : 0;
    const diffusionSpeed = equations.hasDiffusion ? (2 * greatest("diffusivity")) / this.dx : 0;
    return (this.cfl * this.dx) / (speed + sourceSpeed + diffusionSpeed);
  }

  /** Sets the interior of `rate` to (Fᵢ₋½ − Fᵢ₊½)/dx, from the fluxes at the faces 0 to `cells`. */
  setFluxDifferences(fluxes: readonly Float64Array[], rate: readonly Float64Array[]): void {
    const { first, cells, dx } = this;
    fluxes.forEach((flux, k) => {
      const out = rate[k];
      for (let i = 0; i < cells; i++) out[first + i] = (flux[i] - flux[i + 1]) / dx;
    });
  }

  /** Adds weight · (the model's diffusion term) to `target`, by centred differences. */
  addDiffusion(weight: number, target: readonly Float64Array[]): void {
    const { equations } = this.problem;
    if (!equations.hasDiffusion) return;
    // Index i stands for the face on the left of cell i.
    const faces = (this.faces ??= zeroColumns(2 * this.state.length, this.state[0].length));
    this.state.forEach((column, k) => {
      for (let i = this.first; i <= this.last + 1; i++) {
        faces[k][i] = (column[i - 1] + column[i]) / 2;
        faces[this.state.length + k][i] = (column[i] - column[i - 1]) / this.dx;
      }
    });
    equations.diffusion(faces, this.scratch);
    equations.fields.forEach((_, k) => {
      for (let i = this.first; i <= this.last; i++)
        target[k][i] += (weight * (this.scratch[k][i + 1] - this.scratch[k][i])) / this.dx;
    });
  }

  /** Adds weight · source to `target`, with centred slopes of the coefficients. This is not well balanced. */
  addSource(weight: number, target: readonly Float64Array[] = this.state): void {
    const { equations } = this.problem;
    if (!equations.hasSource) return;
    this.slopes.forEach((slope, c) => {
      const coefficient = this.state[equations.fields.length + c];
      for (let i = this.first; i <= this.last; i++)
        slope[i] = (coefficient[i + 1] - coefficient[i - 1]) / (2 * this.dx);
    });
    equations.source([...this.state, ...this.slopes], this.scratch);
    equations.fields.forEach((_, k) => this.addTo(target[k], weight, this.scratch[k], 0));
  }

  /** Adds weight · forcing(time) to `target`. It does nothing in an unforced run. */
  addForcing(time: number, weight: number, target: readonly Float64Array[] = this.state): void {
    const forcing = this.problem.forcing?.(time);
    if (forcing)
      this.problem.equations.fields.forEach((name, k) => this.addTo(target[k], weight, forcing[name], this.ghosts));
  }

  private addTo(target: Float64Array, weight: number, term: Float64Array, shift: number): void {
    for (let i = this.first; i <= this.last; i++) target[i] += weight * term[i - shift];
  }
}
