import { smoothFlow } from "../models/smooth-flow.js";
import { usualParameters } from "../search/parameters.js";
import type { Subject } from "../solver/subject.js";
import { manufacturedScenario, type ManufacturedScenario } from "./scenario.js";

/** The model's smooth flow with nothing drawn at random, on a boundary type that the solver has. */
export function usualScenario(subject: Subject): ManufacturedScenario {
  const parameters = usualParameters(subject);
  const domain = subject.domain ?? [0, 1];
  const boundary = subject.boundaries.includes("periodic") ? "periodic" : subject.boundaries[0];
  const flow = smoothFlow(subject.model, {
    parameters,
    domain,
    direction: 1,
    walls: boundary === "wall",
    range: subject.range,
  });
  return manufacturedScenario(subject, flow, { parameters, domain, boundary });
}
