import { evaluate } from "../formula/expr.js";
import { mapValues } from "../numerics/arrays.js";
import { fastestSpeed, mirrorSign, toFields } from "./derived.js";
import type { Model, SmoothFlow, SmoothFlowRequest, Variable } from "./model.js";

/** The share of the domain that the fastest wave crosses in a study. */
const TRAVEL = 0.15;

const rounded = (value: number): number => Number(value.toPrecision(3));

/**
 * The default manufactured solution: one sine wave for each variable, each with its own mean, speed and phase,
 * so that no two terms cancel and no value is 0 or 1. The flow is subsonic, and keeps clear of sonic points.
 */
export function smoothFlow(model: Model, request: SmoothFlowRequest): SmoothFlow {
  if (model.smoothFlow) return model.smoothFlow(request);
  const { parameters, domain, walls } = request;
  const length = domain[1] - domain[0];
  const variables = [...model.variables, ...model.coefficients];
  const means: Record<string, number> = {};
  const amplitudes: Record<string, number> = {};
  // Scales are formulas of the variables that have none, so those come first.
  for (const variable of variables.toSorted((a, b) => Number(Boolean(a.scale)) - Number(Boolean(b.scale)))) {
    const [mean, amplitude] = meanAndAmplitude(model, variable, variables.indexOf(variable), means, request);
    means[variable.name] = walls && mirrorSign(model, variable.name) < 0 ? 0 : rounded(mean);
    amplitudes[variable.name] = rounded(amplitude);
  }

  const crest = mapValues(means, (mean, name) => Float64Array.of(mean - amplitudes[name], mean + amplitudes[name]));
  const speed = fastestSpeed(model, { ...crest, ...toFields(model, crest, parameters) }, parameters) || length;
  const space = `2*pi*${domain[0] === 0 ? "x" : `(x - ${domain[0]})`}${length === 1 ? "" : `/${length}`}`;
  const formulas = mapValues(means, (mean, name) => {
    const index = variables.findIndex((variable) => variable.name === name);
    const omega = rounded((2 * Math.PI * speed * (0.45 + 0.2 * index)) / length);
    const phase = rounded(0.4 + 1.7 * index);
    const moves = index < model.variables.length;
    const travelling = `sin(${space}${moves ? ` ${request.direction > 0 ? "-" : "+"} ${omega}*t` : ""} + ${phase})`;
    const standing = `${mirrorSign(model, name) < 0 ? "sin" : "cos"}(${space})${moves ? `*cos(${omega}*t + ${phase})` : ""}`;
    return `${mean} + ${amplitudes[name]}*${walls ? standing : travelling}`;
  });
  return { formulas, duration: rounded((TRAVEL * length) / speed) };
}

function meanAndAmplitude(
  model: Model,
  variable: Variable,
  index: number,
  means: Record<string, number>,
  request: SmoothFlowRequest,
): number[] {
  const { direction, parameters } = request;
  const range = request.range[variable.name] ?? variable.range?.map((end) => evaluate(end, parameters));
  const natural = ((): number[] => {
    if (variable.positive) return [1.7 + 0.6 * index, 0.3 + 0.1 * index];
    const isVelocity = model.fields.length === 1 || mirrorSign(model, variable.name) < 0;
    if (!variable.scale) return [isVelocity ? 1.3 * direction : 1.3 + 1.1 * index, 0.4];
    const scale = evaluate(variable.scale, { ...parameters, ...means });
    return [0.35 * direction * scale, 0.1 * scale];
  })();
  if (!range || (range[0] <= natural[0] - natural[1] && natural[0] + natural[1] <= range[1])) return natural;
  const width = range[1] - range[0];
  return [range[0] + (0.5 + 0.22 * direction) * width, 0.14 * width];
}
