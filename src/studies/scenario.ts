import { compile, type Values } from "../formula/compile.js";
import type { Expr } from "../formula/expr.js";
import { InputError } from "../input/input-error.js";
import type { Boundaries, Boundary, State } from "../mesh/boundary.js";
import { ghostPosition, layoutOf, project, unknownAt, unknownsPerCell, type Layout } from "../mesh/layout.js";
import { intervalMesh, type Fields } from "../mesh/mesh.js";
import { conservedProfile, splitState, stateNames } from "../models/derived.js";
import { manufacture } from "../models/manufacture.js";
import type { Case, CaseBoundary, Model, SmoothFlow } from "../models/model.js";
import { maxAbs, named, zeroColumns } from "../numerics/arrays.js";
import { gaussLegendre } from "../numerics/gauss.js";
import type { BoundaryType } from "../schema/common.js";
import type { Setup } from "../solver/session.js";
import type { Subject } from "../solver/subject.js";

/** A problem that can be put on any mesh. */
export interface Scenario {
  description: string;
  parameters: Values;
  duration: number;
  on(cells: number): Discretised;
}

export interface Discretised {
  setup: Setup;
  layout: Layout;
  /** The exact fields and coefficients, sampled like the unknowns. */
  exact?(time: number): Fields;
}

/** `sampling` overrides how data and exact solution are sampled, to follow a published table. */
export function caseScenario(subject: Subject, test: Case, sampling?: "averages" | "points"): Scenario {
  const { model, unknowns } = subject;
  const { parameters, description } = test;
  const initial = conservedProfile(model, test.initial, parameters);
  const exact = test.exact && conservedProfile(model, test.exact, parameters);
  return {
    description,
    parameters,
    duration: test.time,
    on(cells) {
      const mesh = intervalMesh(cells, test.domain);
      const own = layoutOf(mesh, unknowns, test.left === "periodic");
      const layout = sampling ? { ...own, averaged: sampling === "averages" } : own;
      const data = project(layout, (x) => initial(x, 0));
      if (!data.every((column) => maxAbs(column) < Infinity))
        throw new InputError("the case's initial data are not finite");
      const stateAt = (x: number, time: number): number[] =>
        unknownAt(layout, x, (at) => (exact ? exact(at, time) : initial(at, 0)));
      return {
        setup: { parameters, mesh, boundary: boundariesOf(subject, test, layout, stateAt), ...splitState(model, data) },
        layout,
        exact:
          exact &&
          ((time) =>
            named(
              stateNames(model),
              project(layout, (x) => exact(x, time)),
            )),
      };
    },
  };
}

export interface ManufacturedOptions {
  parameters: Values;
  domain: readonly number[];
  boundary: BoundaryType;
  /** Gauss points for a cell mean; n of them have an error of order 2n. */
  points?: number;
}

export interface ManufacturedScenario extends Scenario {
  /** `rate` is how the fields would change at time 0 if they were not forced. */
  on(cells: number): Required<Discretised> & { rate(): Fields };
}

export function manufacturedScenario(
  subject: Subject,
  flow: SmoothFlow,
  options: ManufacturedOptions,
): ManufacturedScenario {
  const { model, unknowns } = subject;
  const { parameters, domain, boundary, points = 3 } = options;
  const solution = manufacture(model, flow.formulas);
  const [state, forcing, rate] = [solution.state, solution.forcing, solution.rate].map((exprs) =>
    sampler(model, exprs, parameters, points),
  );
  const formulas = Object.entries(flow.formulas).map(([name, text]) => `${name} = ${text}`);
  return {
    description: `${formulas.join(", ")} on [${domain.join(", ")}], ${boundary}`,
    parameters,
    duration: flow.duration,
    on(cells) {
      const mesh = intervalMesh(cells, domain);
      const layout = layoutOf(mesh, unknowns, boundary === "periodic");
      const stateAt = (x: number, time: number): number[] =>
        state({ ...layout, positions: Float64Array.of(x) }, time).map(([value]) => value);
      return {
        setup: {
          parameters,
          mesh,
          boundary: boundariesOf(subject, { left: boundary, right: boundary }, layout, stateAt),
          ...splitState(model, state(layout, 0)),
          forcing: (time) => named(model.fields, forcing(layout, time)),
        },
        layout,
        exact: (time) => named(stateNames(model), state(layout, time)),
        rate: () => named(model.fields, rate(layout, 0)),
      };
    },
  };
}

/** Samples smooth formulas in x and t like the unknowns: at their positions, or as cell means by Gauss quadrature. */
function sampler(
  model: Model,
  exprs: Expr[],
  parameters: Values,
  points: number,
): (layout: Layout, time: number) => Float64Array[] {
  const names = Object.keys(model.parameters);
  const kernel = compile(exprs, ["x"], ["t", ...names]);
  const gauss = gaussLegendre(points);
  return ({ positions, averaged, dx }, time) => {
    const constants = [time, ...names.map((name) => parameters[name])];
    const means = zeroColumns(exprs.length, positions.length);
    const [x, ...values] = zeroColumns(exprs.length + 1, positions.length);
    const { nodes, weights } = averaged ? gauss : { nodes: [0.5], weights: [1] };
    nodes.forEach((node, q) => {
      for (let i = 0; i < x.length; i++) x[i] = positions[i] + (node - 0.5) * dx;
      kernel([x], constants, values);
      means.forEach((mean, k) => {
        for (let i = 0; i < mean.length; i++) mean[i] += weights[q] * values[k][i];
      });
    });
    return means;
  };
}

function boundariesOf(
  { model, unknowns }: Subject,
  sides: { left: CaseBoundary; right: CaseBoundary },
  layout: Layout,
  stateAt: (x: number, time: number) => number[],
): Boundaries {
  const names = stateNames(model);
  const build = (side: "left" | "right"): Boundary => {
    const given = sides[side];
    if (typeof given === "function") return { type: "prescribed", ghost: (_time, _layer, inner) => given(inner) };
    if (given !== "prescribed") return { type: given };
    const ghost = (time: number, layer: number): State =>
      named(names, stateAt(ghostPosition(layout, unknownsPerCell(unknowns), side, layer), time));
    return { type: "prescribed", ghost };
  };
  return { left: build("left"), right: build("right") };
}
