import { requireBoundariesOf, type Context } from "../checks/check.js";
import type { Fields } from "../mesh/mesh.js";
import { buildCase } from "../models/cases.js";
import { coefficientNames, toVariables } from "../models/derived.js";
import type { Subject } from "../solver/subject.js";
import { solve } from "../studies/solve.js";
import { caseScenario } from "../studies/scenario.js";

export interface CaseTable {
  time: number;
  steps: number;
  /** x, the fields, coefficients and variables, then the exact fields and variables where they are known. */
  columns: Fields;
}

export async function tabulateCase(
  subject: Subject,
  declared: Context["cases"][string],
  settings: { cells: number; time?: number },
): Promise<CaseTable> {
  const { model } = subject;
  const built = buildCase(
    model,
    settings.time && !("build" in declared) ? { ...declared, time: settings.time } : declared,
    subject.parameters,
  );
  const test = { ...built, time: settings.time ?? built.time };
  requireBoundariesOf(subject, test);
  const scenario = caseScenario(subject, test);
  const { layout, exact } = scenario.on(settings.cells);
  const { state, now, steps } = await solve(subject, scenario, settings.cells);
  const withVariables = (fields: Fields): Fields => ({ ...fields, ...toVariables(model, fields, test.parameters) });
  const exactColumns = Object.entries(exact ? withVariables(exact(now.time)) : {})
    .filter(([name]) => !coefficientNames(model).includes(name))
    .map(([name, column]) => [`${name}_exact`, column]);
  return {
    time: now.time,
    steps,
    columns: { x: layout.positions, ...withVariables(state), ...Object.fromEntries(exactColumns) },
  };
}
