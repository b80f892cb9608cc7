import { euler } from "./euler/euler.js";
import type { Model } from "./model.js";
import { advection } from "./scalar/advection.js";
import { burgers } from "./scalar/burgers.js";
import { shallowWater } from "./shallow-water/shallow-water.js";
import { telegraph } from "./telegraph/telegraph.js";

export const MODELS: Readonly<Record<string, Model>> = Object.fromEntries(
  [advection, burgers, euler, shallowWater, telegraph].map((model) => [model.id, model]),
);
