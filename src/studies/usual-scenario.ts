import { smoothFlow } from "../models/smooth-flow.js";
import { BoundaryType } from "../schema/common.js";
import { usualParameters } from "../search/parameters.js";
import type { Subject } from "../solver/subject.js";
import { manufacturedScenario, ROW_SHARE, studyDomain, type ManufacturedScenario } from "./manufactured-scenario.js";
import type { Scenario } from "./scenario.js";

/**
 * The model's smooth flow with nothing drawn at random, on a mesh that the solver has. By default it is on a boundary type
 * that the solver has too, and fits it.
 */
export function usualScenario(subject: Subject, type?: BoundaryType, direction = 1): ManufacturedScenario {
  const parameters = usualParameters(subject);
  const source = subject.meshes.find(({ file }) => !file) ?? subject.meshes[0];
  const domain = studyDomain(subject, source, 1, 1.25);
  // A smooth flow fits the periodic sides and the walls of a rectangle only.
  const fitting: BoundaryType[] = source.file ? ["prescribed", "outflow"] : ["periodic"];
  const boundary = type ?? fitting.find((own) => subject.boundaries.includes(own)) ?? subject.boundaries[0];
  const flow = smoothFlow(subject.model, {
    parameters,
    domain,
    direction,
    walls: boundary === "wall",
    range: subject.range,
  });
  return manufacturedScenario(subject, flow, { parameters, domain, boundary, source });
}

/** The size for `on` that gives about this many cells along x on an interval, and a mesh of like cost in a plane. */
export function probeSize({ model, minCells }: Subject, { source }: Scenario, cells: number): number {
  if (model.axes.length === 1) return Math.max(cells, minCells);
  return source.file ? 1 : 4 * Math.ceil(Math.max(cells / 2, minCells / ROW_SHARE) / 4);
}
