import { bothSides } from "../mesh/boundary.js";
import { extraUnknowns, unknownsPerCell } from "../mesh/layout.js";
import { cellWidth, intervalMesh, type Fields } from "../mesh/mesh.js";
import { coefficientNames, drawnColumns, mirrorSign, toFields } from "../models/derived.js";
import type { DataFamily, Recipe } from "../models/model.js";
import { mapValues, named } from "../numerics/arrays.js";
import type { Random } from "../numerics/random.js";
import type { Input } from "../schema/witness.js";
import { toArrays } from "../solver/session.js";
import type { Subject } from "../solver/subject.js";
import { hypothesesOf, type Data } from "./hypotheses.js";
import { drawParameters, usualParameters } from "./parameters.js";
import { drawPattern, drawSmoothPattern } from "./patterns.js";

export type SampleBoundary = Input["boundary"]["left"]["type"];

/** One point of the search: what is drawn, and what is shrunk. */
export interface Sample extends Recipe {
  parameters: Record<string, number>;
  /** The length of the domain, unless the suite pins it. */
  length: number;
  boundary: SampleBoundary;
  steps: number;
  seed: number;
}

export interface SpaceOptions {
  family: DataFamily;
  boundaries: SampleBoundary[];
  mostSteps: number;
  /** Constant cells to add at each outflow end, so that the flux through it is known. */
  padding?: number;
  /** Fixes the number of cells. */
  cells?: number;
  mostCells?: number;
  /** Whether some samples are smooth waves on a fine mesh. */
  resolved?: boolean;
}

const DRAWS_PER_SAMPLE = 300;
const RESOLVED = { share: 0.05, fewestCells: 32, mostCells: 512 };

/** The inputs that a claim speaks about. */
export class SampleSpace {
  readonly admits: (data: Data) => boolean;
  readonly usualParameters: Record<string, number>;
  readonly perCell: number;

  constructor(
    private readonly subject: Subject,
    readonly options: SpaceOptions,
  ) {
    this.admits = hypothesesOf(subject);
    this.usualParameters = usualParameters(subject);
    this.perCell = unknownsPerCell(subject.unknowns);
  }

  isSigned(parameter: string): boolean {
    return this.subject.model.parameters[parameter].signed === true;
  }

  /** A sample that meets the hypotheses, if one turns up. */
  draw(random: Random): Sample | undefined {
    const { family, boundaries, mostSteps, mostCells } = this.options;
    const { minCells, unknowns } = this.subject;
    for (let draw = 0; draw < DRAWS_PER_SAMPLE; draw++) {
      const boundary = random.pick(boundaries);
      const isResolved = this.options.resolved && random.chance(RESOLVED.share);
      const spare = (): number =>
        isResolved ? random.logUniform(RESOLVED.fewestCells, RESOLVED.mostCells) : random.logUniform(2, 24);
      const cells =
        this.options.cells ?? (mostCells ? random.integer(minCells, mostCells) : minCells + Math.floor(spare()) - 1);
      const count = cells * this.perCell + extraUnknowns(unknowns, boundary === "periodic");
      const parameters = drawParameters(this.subject, random, "sample");
      const sample = {
        ...family.draw(random, (isResolved ? drawSmoothPattern : drawPattern)(random, count), parameters),
        parameters,
        length: random.chance(0.4) ? 1 : Number(random.logUniform(0.01, 100).toPrecision(2)),
        boundary,
        // Most faults show at once; a few need the states that the scheme itself produces.
        steps: isResolved || random.chance(0.5) ? 1 : Math.ceil(mostSteps ** (random.uniform(0, 1) ** 2)),
        seed: random.integer(0, 2 ** 31 - 1),
      };
      if (this.realize(sample)) return sample;
    }
    return undefined;
  }

  /** The solver's input, if the sample meets the hypotheses. */
  realize(sample: Sample): Input | undefined {
    const { model, unknowns, minCells, precision, domain } = this.subject;
    const { parameters, boundary, steps, seed } = sample;
    const drawn = this.options.family.state(sample, parameters);
    if (!drawn) return undefined;
    const extra = extraUnknowns(unknowns, boundary === "periodic");
    const padding = boundary === "outflow" ? (this.options.padding ?? 0) * this.perCell : 0;
    const variables = mapValues(drawn, (column, name) => {
      const padded = new Float64Array(column.length + 2 * padding)
        .fill(column[0], 0, padding)
        .fill(column[column.length - 1], padding);
      padded.set(column, padding);
      // A node on a wall is its own mirror image.
      if (extra && boundary === "wall" && mirrorSign(model, name) < 0) padded[0] = padded[padded.length - 1] = 0;
      return padded;
    });
    const cells = (variables[model.variables[0].name].length - extra) / this.perCell;
    if (!Number.isInteger(cells) || cells < minCells || cells !== (this.options.cells ?? cells)) return undefined;

    const stored = (column: Float64Array): Float64Array => (precision === "single" ? column.map(Math.fround) : column);
    const fields = mapValues(toFields(model, variables, parameters), stored);
    const coefficients = named(
      coefficientNames(model),
      coefficientNames(model).map((name) => stored(variables[name])),
    );
    const mesh = intervalMesh(cells, domain ?? [0, sample.length]);
    if (
      !this.admits({
        state: { ...fields, ...coefficients },
        parameters,
        dx: cellWidth(mesh),
        periodic: boundary === "periodic",
      })
    ) {
      return undefined;
    }
    return {
      parameters,
      mesh,
      boundary: bothSides(boundary),
      fields: toLists(fields),
      coefficients: toLists(coefficients),
      steps,
      seed,
    };
  }

  /** Whether a stored input is one that the claim speaks about. */
  contains(input: Input): boolean {
    const { parameters, boundary, mesh } = input;
    const { domain, parameters: pinned, minCells } = this.subject;
    return (
      this.options.boundaries.includes(boundary.left.type) &&
      mesh.cells[0] >= minCells &&
      (!domain || (domain[0] === mesh.lower[0] && domain[1] === mesh.upper[0])) &&
      Object.keys(pinned).every((name) => parameters[name] === pinned[name]) &&
      this.admits({
        state: stateOf(input),
        parameters,
        dx: cellWidth(mesh),
        periodic: boundary.left.type === "periodic",
      })
    );
  }

  /** The one-step sample that starts from a state that a run reached. */
  restartedFrom(sample: Sample, state: Fields): Sample | undefined {
    const recipe = this.options.family.recipeOf?.(toLists(drawnColumns(this.subject.model, state, sample.parameters)));
    return recipe && { ...sample, ...recipe, steps: 1 };
  }
}

/** Adding 0 turns −0 into 0, as JSON does, so that a stored witness is the very input that failed. */
export function toLists(fields: Fields): Record<string, number[]> {
  return mapValues(fields, (column) => {
    const list = new Array<number>(column.length);
    for (let i = 0; i < list.length; i++) list[i] = column[i] + 0;
    return list;
  });
}

export function stateOf(input: Input): Fields {
  return toArrays({ ...input.fields, ...input.coefficients });
}
