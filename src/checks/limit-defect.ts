import { sum } from "../numerics/arrays.js";
import type { LimitLevel, MeasuredRow } from "../studies/singular-limit.js";

/** In units of the data's variation. A limit whose coefficient is 2% wrong is off by about 5e-3 at the end of a run. */
const NEGLIGIBLE = 1e-3;
export const RESOLVED = 4e-3;

/**
 * An error that falls like √dx, the slowest sound rate, leaves 2.4 times the change between two extrapolations. One that
 * is this many times the change has stopped falling.
 */
const STALLED = 6;
const MORE_MESHES = 2;

const norm = (modes: number[]): number => Math.sqrt(sum(modes.length, (m) => modes[m] ** 2));

/** The error at dx = 0 from the last three meshes, without its terms in dx and dx² (Richardson). */
function extrapolated(rows: MeasuredRow[]): number[] {
  const [coarse, middle, fine] = rows.slice(-3).map(({ modes }) => modes);
  return fine.map((own, m) => (8 * own - 6 * middle[m] + coarse[m]) / 3);
}

/**
 * How far the scheme's own limit is from the true one. A small defect hides under the error of the usual meshes, which
 * still falls, so that error is extrapolated; finer meshes then tell whether what is left stays. `floor` is what the true
 * solution may itself be off by, and `resolution` the least defect that would have refuted the claim.
 */
export async function limitDefect(
  level: LimitLevel,
  floor: number,
): Promise<{ margin: number; size: number; resolution: number }> {
  const rows = [...level.rows];
  const least = NEGLIGIBLE + floor;
  let [defect, change] = [extrapolated(rows), Infinity];
  for (let more = 0; more < MORE_MESHES && norm(defect) > least; more++) {
    const row = await level.refined(2 * rows[rows.length - 1].cells);
    if (!row) break;
    const [before, next] = [defect, extrapolated([...rows, row])];
    rows.push(row);
    [defect, change] = [next, norm(next.map((own, m) => own - before[m]))];
    if (norm(defect) > 2 * (least + STALLED * change)) break;
  }
  const size = norm(defect);
  return { margin: size / (least + STALLED * change), size, resolution: Math.max(size, least) };
}
