import type { Solver } from "../index.js";
import { finiteVolumes } from "./baselines/finite-volumes.js";
import { hydrostaticReconstruction } from "./baselines/hydrostatic-reconstruction.js";
import { telegraphSchemes } from "./baselines/telegraph.js";
import { suliciuRelaxation } from "./relaxation/suliciu.js";
import { tangSchemes } from "./relaxation/tang.js";
import { fullyWellBalanced } from "./well-balanced/fully-well-balanced.js";

export const SCHEMES: Readonly<Record<string, Solver>> = {
  ...finiteVolumes,
  "hydrostatic-reconstruction": hydrostaticReconstruction,
  ...telegraphSchemes,
  "suliciu-relaxation": suliciuRelaxation,
  "swe-fully-well-balanced": fullyWellBalanced,
  ...tangSchemes,
};
