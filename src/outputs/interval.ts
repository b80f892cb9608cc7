import type { Uncertain } from "../solver/round-off.js";
import { isNumber, type Expr } from "../formula/expr.js";
import { coefficientNames, mirrorSign, quantityNamed } from "../models/derived.js";
import { withoutSlopes } from "../models/slopes.js";
import { dot, maxAbs, maximum, minimum, sum } from "../numerics/arrays.js";
import type { Precision } from "../schema/suite.js";
import { marginOf } from "../search/finding.js";
import { ROUNDINGS, UNIT_ROUND_OFF } from "../solver/subject.js";
import { explanationsOf, type SideType, type Snapshot, type Treatment } from "./sides.js";

/** The change of a total beyond what came through the sides. */
export interface Budget {
  name: string;
  defect: number;
  margin: number;
  /** Whether its balance is too exact, for a quantity that moved so much, to be chance. */
  isTelling: boolean;
}

/** The files do not say how many steps were taken, so they are counted at this CFL number. */
const LEAST_CFL = 0.1;
const TELLING = 1000;
/** A faint leak through a side shows in all fields alike, within this factor. */
const APART = 30;

/** The relative error that the solver's own arithmetic may add up to in a time, from the fastest wave in the snapshots. */
export function arithmeticOver(snapshots: readonly Snapshot[], duration: number, precision: Precision): number {
  const { model, frame } = snapshots[0];
  const { size, weights } = frame.sampling;
  const speed = Math.max(
    ...snapshots.flatMap((snapshot) =>
      model.axes.flatMap(({ speeds }) => speeds.map((expr) => maxAbs(snapshot.of(expr).values))),
    ),
  );
  const crossed = (speed * duration) / size;
  const steps = 1 + (Number.isFinite(crossed) ? crossed : weights.length ** (1 / model.axes.length)) / LEAST_CFL;
  // As in a convergence study, the roundings of a run add up like a random walk.
  return ROUNDINGS * UNIT_ROUND_OFF[precision] * Math.sqrt(steps);
}

/** Two snapshots of a run, and the account of its sides that fits them best. */
export class Interval {
  readonly arithmetic: number;
  /** Undefined if what passed the sides is not known. */
  readonly sides?: Treatment[];
  readonly budgets: Budget[] = [];
  private readonly duration: number;
  private readonly changes = new Map<Expr, number[]>();
  private readonly conserved: number[];

  constructor(
    readonly before: Snapshot,
    readonly after: Snapshot,
    stated: readonly (SideType | undefined)[],
    precision: Precision,
  ) {
    const { model, frame } = before;
    this.duration = (after.frame.time?.value ?? NaN) - (frame.time?.value ?? NaN);
    this.arithmetic = arithmeticOver([before, after], this.duration, precision);
    const isFlat = coefficientNames(model).every((name) => {
      const { values } = before.of(quantityNamed(model, name));
      return minimum(values) === maximum(values);
    });
    this.conserved = model.source.flatMap((source, k) =>
      isNumber(isFlat ? withoutSlopes(source) : source, 0) && !model.constrained?.includes(model.fields[k]) ? [k] : [],
    );

    // A balance of all fields confirms a guess. So does that of one which has moved, and then the others are at fault.
    const accounts = explanationsOf([before, after], stated, this.duration).map((sides) => {
      const budgets = this.budgetsUnder(sides);
      const misses = budgets.filter(({ margin }) => !(margin <= 1));
      const isCertain = sides.every((side) => side.isCertain) && frame.sampling.hasTrueWeights;
      const worst = Math.max(...misses.map(({ margin }) => margin));
      const isKnown =
        budgets.length > 0 &&
        (misses.length === 0 || budgets.some(({ isTelling, margin }) => isTelling && APART * margin < worst));
      return { sides, budgets, misses: misses.length, isUsable: isCertain || isKnown };
    });
    const [best] = accounts
      .filter(({ isUsable }) => isUsable)
      .toSorted((a, b) => a.misses - b.misses || b.budgets.length - a.budgets.length);
    if (best) [this.sides, this.budgets] = [best.sides, best.budgets];
  }

  private budgetsUnder(sides: Treatment[]): Budget[] {
    const { model, frame } = this.before;
    return this.conserved.flatMap((k) => {
      const name = model.fields[k];
      if (sides.some(({ type, axis }) => type === "wall" && mirrorSign(model, name, axis) < 0)) return [];
      const budget = this.budget(
        name,
        quantityNamed(model, name),
        model.axes.map(({ flux }) => flux[k]),
        sides,
      );
      // A bed that the file does not show may be the cause.
      const mayHaveSource = !isNumber(model.source[k], 0) && frame.meanings.absentCoefficients.length > 0;
      return mayHaveSource && Math.abs(budget.margin) > 1 ? [] : [{ ...budget, margin: Math.abs(budget.margin) }];
    });
  }

  /** The margin is signed: positive for a gain. */
  budget(name: string, density: Expr, fluxes: Expr[], sides: Treatment[]): Budget {
    const { before, after } = this;
    const [change, moved, open] = this.changeOf(density);
    const flows = sides.flatMap(({ inflow, axis }) => (inflow ? [inflow(fluxes[axis])] : []));
    const [rate, doubt, gross] = [
      (i: number) => flows[i][0],
      (i: number) => flows[i][1],
      (i: number) => Math.abs(flows[i][0]),
    ].map((term) => sum(flows.length, term));
    const clock = (before.frame.time?.uncertainty ?? 0) + (after.frame.time?.uncertainty ?? 0);
    const duration = flows.length > 0 ? this.duration : 0;
    const allowance = open + duration * (doubt + this.arithmetic * gross) + clock * Math.abs(rate);
    const defect = change - duration * rate;
    const margin = Math.sign(defect) * marginOf(Math.abs(defect), allowance);
    // An odd quantity also balances in any flow that is symmetric.
    const isSpecific = mirrorSign(before.model, name) > 0 || Math.abs(duration * rate) > TELLING * allowance;
    return { name, defect, margin, isTelling: Math.abs(margin) <= 1 && moved > TELLING * allowance && isSpecific };
  }

  /** The change of the total, the total of the changes' sizes, and how far the first is left open. */
  private changeOf(density: Expr): number[] {
    const known = this.changes.get(density);
    if (known) return known;
    const { weights } = this.before.frame.sampling;
    const [a, b] = [this.before.of(density), this.after.of(density)];
    const total = (term: (n: number) => number): number => sum(weights.length, (n) => weights[n] * term(n));
    const open = ({ values, roundOff }: Uncertain): number =>
      dot(weights, roundOff) + this.arithmetic * total((n) => Math.abs(values[n]));
    const change = [
      total((n) => b.values[n] - a.values[n]),
      total((n) => Math.abs(b.values[n] - a.values[n])),
      open(a) + open(b),
    ];
    this.changes.set(density, change);
    return change;
  }

  get isPeriodic(): boolean[] {
    return this.before.model.axes.map(
      (_, axis) => this.sides?.some((side) => side.axis === axis && side.type === "periodic") ?? false,
    );
  }
}
