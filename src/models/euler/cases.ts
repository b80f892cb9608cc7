import type { CaseDeclaration } from "../../schema/case.js";

type Primitive = [rho: number, u: number, p: number];

function tube(
  description: string,
  left: Primitive,
  right: Primitive,
  diaphragm: number,
  time: number,
): CaseDeclaration {
  const states = [left, right].map(([rho, u, p]) => ({ rho, u, p }));
  return {
    description,
    domain: [0, 1],
    time,
    boundary: "outflow",
    parameters: { gamma: 1.4 },
    riemann: { states, jumps: [diaphragm] },
  };
}

/** The seven numbered tubes are those of Toro, "Riemann Solvers and Numerical Methods for Fluid Dynamics" (2009). */
export const eulerCases: Record<string, CaseDeclaration> = {
  sod: tube("Sod's shock tube", [1, 0, 1], [0.125, 0, 0.1], 0.5, 0.2),
  "toro-1": tube("Sod's tube with a sonic point", [1, 0.75, 1], [0.125, 0, 0.1], 0.3, 0.2),
  "toro-2": tube("Two rarefactions near vacuum", [1, -2, 0.4], [1, 2, 0.4], 0.5, 0.15),
  "toro-3": tube("A strong blast", [1, 0, 1000], [1, 0, 0.01], 0.5, 0.012),
  "toro-4": tube("Two colliding shocks", [5.99924, 19.5975, 460.894], [5.99242, -6.19633, 46.095], 0.4, 0.035),
  "toro-5": tube("The blast, seen from its contact", [1, -19.59745, 1000], [1, -19.59745, 0.01], 0.8, 0.012),
  "toro-6": tube("A contact at rest", [1.4, 0, 1], [1, 0, 1], 0.5, 2),
  "toro-7": tube("A slow contact", [1.4, 0.1, 1], [1, 0.1, 1], 0.5, 2),
  vacuum: tube("Two rarefactions that open a vacuum", [1, -4, 0.4], [1, 4, 0.4], 0.5, 0.1),
  "density-wave": {
    description: "A smooth wave of density, carried once round",
    domain: [0, 1],
    time: 1,
    boundary: "periodic",
    initial: { rho: "1 + 0.2*sin(2*pi*x)", u: 1, p: 1 },
    exact: { rho: "1 + 0.2*sin(2*pi*(x - t))", u: 1, p: 1 },
  },
};
