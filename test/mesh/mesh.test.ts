import { describe, expect, it } from "vitest";
import { fillGhostCells } from "../../src/mesh/ghost-cells.js";
import { ghostPosition, layoutOf } from "../../src/mesh/layout.js";
import { intervalMesh } from "../../src/mesh/mesh.js";
import { dot } from "../../src/numerics/arrays.js";

describe("ghost cells", () => {
  function filled(side) {
    const columns = [Float64Array.of(0, 0, 0, 1, 2, 0, 0, 0)];
    fillGhostCells(columns, 10, { boundary: { left: side, right: side }, ghosts: 3, names: ["q"], signs: [-1] });
    return [...columns[0]];
  }

  it("wrap, even round a mesh that is narrower than they are", () =>
    expect(filled({ type: "periodic" })).toEqual([2, 1, 2, 1, 2, 1, 2, 1]));
  it("copy at an outflow", () => expect(filled({ type: "outflow" })).toEqual([1, 1, 1, 1, 2, 2, 2, 2]));
  it("mirror at a wall", () => expect(filled({ type: "wall" })).toEqual([2, -2, -1, 1, 2, -2, -1, 1]));
  it("take prescribed values by time, layer and inner state", () => {
    const ghost = (time, layer, inner) => ({ q: time * layer + inner.q });
    expect(filled({ type: "prescribed", ghost })).toEqual([31, 21, 11, 1, 2, 12, 22, 32]);
  });
});

describe("layouts", () => {
  const mesh = intervalMesh(4, [1, 3]);

  it.each([
    ["points", 1],
    ["nodes", 1],
    [{ gauss: 3 }, 5],
  ])("%j integrate degree %d exactly", (unknowns, degree) => {
    const { positions, weights } = layoutOf(mesh, unknowns, false);
    expect(
      dot(
        weights,
        positions.map((x) => x ** degree),
      ),
    ).toBeCloseTo((3 ** (degree + 1) - 1) / (degree + 1), 11);
  });

  it("periodic nodes leave out the image of the first", () => {
    expect([...layoutOf(mesh, "nodes", true).positions]).toEqual([1, 1.5, 2, 2.5]);
  });

  it("ghost positions continue the pattern", () => {
    const gauss = layoutOf(mesh, { gauss: 2 }, false);
    expect(ghostPosition(gauss, 2, "left", 1)).toBeCloseTo(2 - gauss.positions[0], 14);
    expect(ghostPosition(gauss, 2, "right", 3)).toBeCloseTo(6 - gauss.positions[5], 14);
    expect(ghostPosition(layoutOf(mesh, "averages", false), 1, "left", 2)).toBe(0.25);
  });
});
