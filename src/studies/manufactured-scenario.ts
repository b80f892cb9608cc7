import { compile, type Kernel, type Values } from "../formula/compile.js";
import type { Expr } from "../formula/expr.js";
import { boundaryOn, type Boundary, type PrescribedBoundary } from "../mesh/boundary.js";
import { layoutOf } from "../mesh/layout.js";
import { meshOfSize, type MeshSource } from "../mesh/mesh-source.js";
import { describeDomain, domainOf, polygonMesh, type Domain, type Fields } from "../mesh/mesh.js";
import { ghostPlaces, quadrature, type Pass } from "../mesh/projection.js";
import { spaceNames, splitState, stateNames } from "../models/derived.js";
import { manufacture } from "../models/manufacture.js";
import type { Model, SmoothFlow } from "../models/model.js";
import { mapValues, named, zeroColumns } from "../numerics/arrays.js";
import { BoundaryType } from "../schema/common.js";
import type { Subject } from "../solver/subject.js";
import type { Discretised, Scenario } from "./scenario.js";
import { interpolatedInTime } from "./time-interpolation.js";

export interface ManufacturedOptions {
  parameters: Values;
  domain: Domain;
  boundary: BoundaryType;
  source: MeshSource;
  /** Gauss points an axis for a cell mean; n of them have an error of order 2n, and 2n − 1 on polygons. */
  points?: number;
  /** For a perturbed mesh. */
  seed?: number;
  /** What the solver's clock reads at the start. */
  clock?: number;
}

export interface ManufacturedScenario extends Scenario {
  /** `rate` is how the fields would change at time 0 if they were not forced. */
  on(size: number): Required<Discretised> & { rate(): Fields };
}

/** The rows of a plane over its columns. Unequal counts show a solver that mixes up its axes. */
export const ROW_SHARE = 0.75;

/**
 * The domain of a study: the file's, the pinned one, or one of this length, whose cells have this aspect if they may.
 * `origin` is in units of that length.
 */
export function studyDomain(
  { domain, model }: Subject,
  source: MeshSource,
  length: number,
  aspect: number,
  origin: number[] = [0, 0],
): Domain {
  if (source.file) return domainOf(polygonMesh(source.file));
  const lengths = [length, ROW_SHARE * length * (source.isSquare ? 1 : aspect)];
  const ends = model.axes.flatMap((_, axis) => [origin[axis] * length, origin[axis] * length + lengths[axis]]);
  return domain ?? ends.map((end) => Number(end.toPrecision(12)));
}

/** Smooth functions of space and time, at points that are given as one array an axis. */
export type SmoothField = (points: Float64Array[], time: number) => Float64Array[];

export function formulaField(model: Model, exprs: Expr[], parameters: Values): SmoothField {
  const names = Object.keys(model.parameters);
  let kernel: Kernel | undefined;
  return (points, time) => {
    const values = zeroColumns(exprs.length, points[0].length);
    kernel ??= compile(exprs, spaceNames(model), ["t", ...names]);
    kernel(points, [time, ...names.map((name) => parameters[name])], values);
    return values;
  };
}

/** The unknowns of a smooth field, by a quadrature. */
function sampled(field: SmoothField, passes: Pass[], time: number): Float64Array[] {
  let means: Float64Array[] | undefined;
  for (const { points, shares } of passes) {
    const values = field(points, time);
    (means ??= zeroColumns(values.length, shares.length)).forEach((mean, k) => {
      const value = values[k];
      for (let i = 0; i < mean.length; i++) mean[i] += shares[i] * value[i];
    });
  }
  return means ?? [];
}

/** A known smooth solution, whose `state` lists the fields and then the coefficients, on meshes of one kind. */
export function smoothScenario(
  { model, unknowns }: Subject,
  state: SmoothField,
  { parameters, domain, boundary, source, points = 3, seed, clock }: ManufacturedOptions,
): Pick<Scenario, "parameters" | "source"> & { on(size: number): Required<Discretised> & { cells: Pass[] } } {
  return {
    parameters,
    source,
    on(size) {
      const mesh = meshOfSize(source, size, { domain, rowShare: ROW_SHARE, seed });
      const types = boundaryOn(mesh, [boundary]);
      const layout = layoutOf(mesh, unknowns, types);
      const cells = quadrature(layout, points);
      const ghost: PrescribedBoundary["ghost"] = (time, at) =>
        named(stateNames(model), sampled(state, quadrature(ghostPlaces(layout, at), points), time));
      return {
        setup: {
          parameters,
          mesh,
          boundary: mapValues(types, ({ type }): Boundary => (type === "prescribed" ? { type, ghost } : { type })),
          ...splitState(model, sampled(state, cells, 0)),
          clock,
        },
        layout,
        cells,
        exact: (time) => named(stateNames(model), sampled(state, cells, time)),
      };
    },
  };
}

export function describeFlow({ model }: Subject, flow: SmoothFlow, options: ManufacturedOptions): string {
  const { domain, boundary, source, clock } = options;
  const formulas = Object.entries(flow.formulas).map(([name, text]) => `${name} = ${text}`);
  const mesh = model.axes.length > 1 ? `, ${source.name}` : "";
  return `${formulas.join(", ")} on ${describeDomain(domain)}, ${boundary}${mesh}${clock ? `, with t counted from ${clock}` : ""}`;
}

export function manufacturedScenario(
  subject: Subject,
  flow: SmoothFlow,
  options: ManufacturedOptions,
): ManufacturedScenario {
  const { model } = subject;
  const solution = manufacture(model, flow.formulas);
  const [state, forcing, rate] = [solution.state, solution.forcing, solution.rate].map((exprs) =>
    formulaField(model, exprs, options.parameters),
  );
  const unforced = smoothScenario(subject, state, options);
  return {
    ...unforced,
    description: describeFlow(subject, flow, options),
    duration: flow.duration,
    on(size) {
      const { setup, cells, ...rest } = unforced.on(size);
      const forced = interpolatedInTime((time) => sampled(forcing, cells, time), flow.duration);
      return {
        ...rest,
        setup: { ...setup, forcing: (time) => named(model.fields, forced(time)) },
        rate: () => named(model.fields, sampled(rate, cells, 0)),
      };
    },
  };
}
