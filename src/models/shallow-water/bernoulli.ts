import { bisect } from "../../numerics/roots.js";

export type Branch = "subcritical" | "supercritical";

export const criticalDepth = (q: number, g: number): number => Math.cbrt((q * q) / g);

/** h + u²/(2g). In a smooth steady flow, this plus the bed is constant. */
export const specificEnergy = (h: number, q: number, g: number): number => h + (q * q) / (2 * g * h * h);

/** The depth on one branch that has this specific energy; the critical depth if the energy is too low for any. */
export function depthWithEnergy(energy: number, q: number, g: number, branch: Branch): number {
  const excess = (h: number): number => specificEnergy(h, q, g) - energy;
  const critical = criticalDepth(q, g);
  return branch === "subcritical"
    ? bisect(excess, critical, Math.max(energy, critical))
    : bisect((h) => -excess(h), 0, critical);
}
