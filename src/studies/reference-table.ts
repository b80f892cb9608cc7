import { InputError } from "../input/input-error.js";
import { coarsened } from "../mesh/layout.js";
import type { Fields } from "../mesh/mesh.js";
import { quantityNamed } from "../models/derived.js";
import type { Case } from "../models/model.js";
import { dot, mapValues, maximum, minimum } from "../numerics/arrays.js";
import type { ReferenceTable } from "../schema/reference-data.js";
import type { Comparison } from "../schema/report.js";
import { attempt, Breakdown } from "../solver/errors.js";
import type { Subject } from "../solver/subject.js";
import { entropyProduced } from "./entropy-production.js";
import { errorNorms } from "./norms.js";
import { caseScenario, type Scenario } from "./scenario.js";
import { solve } from "./solve.js";

type Row = ReferenceTable["rows"][number];

export interface TableRun {
  row: Row;
  subject: Subject;
  test: Case;
}

/** Runs each row's set-up, and puts what it measures beside the table's values. A run that breaks down measures null. */
export async function compareWithTable(
  table: ReferenceTable,
  runs: TableRun[],
): Promise<{ entries: Comparison["entries"]; breakdown?: string }> {
  const entries: Comparison["entries"] = [];
  const fineRuns = new Map<string, Promise<Fields>>();
  let breakdown: string | undefined;
  for (const { row, subject, test } of runs) {
    const scenario = caseScenario(subject, test, table.sampling);
    const settings = Object.entries({ ...(row.cfl && { cfl: row.cfl }), ...row.parameters, ...row.options }).map(
      (pair) => pair.join(" = "),
    );
    const fineRun = (cells: number): Promise<Fields> => {
      if (!fineRuns.has(settings.join()))
        fineRuns.set(
          settings.join(),
          solve(subject, scenario, cells).then(({ state }) => state),
        );
      return fineRuns.get(settings.join()) as Promise<Fields>;
    };
    const measured = await attempt(() => measureRow(table, row, subject, scenario, fineRun));
    if (measured instanceof Breakdown) breakdown ??= measured.message;
    table.columns.forEach(({ measure, quantity, tolerance, ungated }, c) => {
      const expected = row.values[c];
      if (expected === null) return;
      const computed = measured instanceof Breakdown ? null : (table.scale ?? 1) * measured[c];
      const met = computed !== null && isWithin(tolerance ?? table.tolerance, computed, expected);
      entries.push({
        row: [`${row.cells} cells`, ...settings].join(", "),
        column: `${measure}(${[quantity].flat().join(", ")})`,
        expected,
        computed,
        met,
        ...(tolerance && { tolerance: describeTolerance(tolerance) }),
        ...(ungated && { ungated }),
      });
    });
  }
  return { entries, breakdown };
}

async function measureRow(
  { columns, referenceCells, window: [lower, upper] = [-Infinity, Infinity] }: ReferenceTable,
  { cells }: Row,
  subject: Subject,
  scenario: Scenario,
  fineRun: (cells: number) => Promise<Fields>,
): Promise<number[]> {
  const { model } = subject;
  const { setup, layout, exact } = scenario.on(cells);
  const isInside = (_: number, i: number): boolean => lower <= layout.positions[i] && layout.positions[i] <= upper;
  if (!layout.positions.some(isInside)) throw new InputError(`"window" holds none of the ${cells} cells`);
  const joined = (arrays: Float64Array[]): Float64Array =>
    Float64Array.from(arrays.flatMap((values) => [...values.filter(isInside)]));

  const { state, now } = await solve(subject, scenario, cells);
  const reference = referenceCells
    ? mapValues(await fineRun(referenceCells), (column) => coarsened(column, cells))
    : exact?.(now.time);

  async function measureColumn({ measure, quantity }: ReferenceTable["columns"][number]): Promise<number> {
    const names = [quantity].flat();
    const weights = joined(names.map(() => layout.weights));
    if (measure === "production") {
      const produced: Float64Array[] = [];
      for (const entropy of names)
        produced.push(await entropyProduced(subject, { ...setup, fields: now.fields }, entropy));
      return dot(
        joined(produced).map((value) => Math.max(0, value)),
        weights,
      );
    }
    const values = model.evaluator(names.map((name) => quantityNamed(model, name)));
    const computed = joined(values(state, scenario.parameters));
    if (measure === "least") return minimum(computed);
    if (measure === "greatest") return maximum(computed);
    if (measure === "total") return dot(computed, weights);
    if (!reference) throw new InputError(`${measure} errors need a case with an exact solution, or "referenceCells"`);
    return errorNorms(computed, joined(values(reference, scenario.parameters)), weights)[measure];
  }

  const measured: number[] = [];
  for (const column of columns) measured.push(await measureColumn(column));
  return measured;
}

function isWithin(
  { relative = 0, absolute = 0, factor }: ReferenceTable["tolerance"],
  computed: number,
  expected: number,
): boolean {
  if (factor) return computed / expected <= factor && computed / expected >= 1 / factor;
  return Math.abs(computed - expected) <= absolute + relative * Math.abs(expected);
}

export function describeTolerance({ relative, absolute, factor }: ReferenceTable["tolerance"]): string {
  if (relative) return `${Number((100 * relative).toPrecision(6))}%`;
  return factor ? `a factor ${factor}` : `±${absolute}`;
}
