import type { MeshSource } from "../mesh/mesh-source.js";
import { AXES } from "../mesh/mesh.js";
import { onStrip, type Strip } from "../solver/strip.js";
import type { Subject } from "../solver/subject.js";
import { Inapplicable, type Context, type Outcome, type PreparedCheck } from "./check.js";
import { summedEvidence } from "./evidence.js";

type Prepare = (context: Context) => PreparedCheck;

/**
 * A check of one-dimensional flows. A two-dimensional solver gets them along x and along y, on a strip.
 * `takes` says on which kinds of mesh the property carries over to the means across the strip.
 */
export function alongLines(
  context: Context,
  prepare: Prepare,
  takes: (source: MeshSource) => boolean = () => true,
): PreparedCheck {
  const { subject } = context;
  if (subject.model.axes.length === 1) return prepare(context);
  const strips = stripsOf(subject, takes);
  const lines = strips.map((strip) => prepare({ ...context, subject: onStrip(subject, strip) }));
  return {
    judge: async (input) => lines[input.axis ?? 0].judge?.(input),
    admits: (input) => input.axis !== undefined && (lines[input.axis].admits?.(input) ?? false),
    async run(settings) {
      const outcomes: Outcome[] = [];
      for (const [axis, line] of lines.entries()) {
        const stored = settings.stored?.filter(({ input }) => input.axis === axis);
        const { witness, ...own } = await line.run({ ...settings, seed: settings.seed ^ axis, stored, share: 0.5 });
        const outcome = {
          ...own,
          message: `along ${AXES[axis]} (${strips[axis].mesh.name}), ${own.message}`,
          witness: witness && { ...witness, input: { ...witness.input, axis } },
        };
        if (outcome.verdict !== "held") return outcome;
        outcomes.push(outcome);
      }
      return joined(outcomes);
    },
  };
}

/** The first kind of mesh serves x, and the last y. */
function stripsOf({ meshes, boundaries, domain }: Subject, takes: (source: MeshSource) => boolean): Strip[] {
  // Copied ghost cells keep such a flow on a Cartesian mesh only. Square cells cannot tile a pinned domain with a few rows.
  const across = boundaries.includes("periodic") ? "periodic" : "outflow";
  const usable = meshes.filter(
    (source) =>
      !source.file &&
      takes(source) &&
      (across === "periodic" || source.family === "cartesian") &&
      !(domain && source.isSquare),
  );
  if (usable.length === 0 || !boundaries.includes(across))
    throw new Inapplicable(
      "it runs one-dimensional flows on a narrow strip, which these meshes, boundaries and domain do not give",
    );
  return [usable[0], usable[usable.length - 1]].map((mesh, axis) => ({ axis, mesh, across }));
}

function joined([first, second]: Outcome[]): Outcome {
  return {
    verdict: "held",
    message: `${first.message}; ${second.message}`,
    evidence: summedEvidence(first.evidence ?? {}, second.evidence ?? {}),
    witness: first.witness ?? second.witness,
  };
}
