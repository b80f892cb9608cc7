import { maxAbs } from "../numerics/arrays.js";
import { short } from "../numerics/format.js";
import { marginOf } from "../search/finding.js";
import { relativeRoundOff } from "../solver/subject.js";
import { Inapplicable } from "./check.js";
import { claimedEntropy } from "./entropy-pair.js";
import { timeRoundOff } from "./open-boundaries.js";
import { admissibilityGuard } from "./positivity.js";
import { stepProperty, worstUnknown } from "./step-property.js";

/** η(Uᵢⁿ⁺¹) − η(Uᵢⁿ) + (dt/dx)(Gᵢ₊½ − Gᵢ₋½) ≤ 0, with the solver's own numerical entropy flux G. */
export const cellEntropy = stepProperty({
  id: "cell-entropy",
  summary: "each cell meets a local entropy inequality",
  rule(context) {
    const { subject } = context;
    const { name, density } = claimedEntropy(context);
    const requireAdmissible = admissibilityGuard(subject);
    if (subject.unknowns !== "averages" && subject.unknowns !== "points")
      throw new Inapplicable("it needs one unknown a cell");
    return {
      setUp: (input) => ({ ...input, entropy: name }),
      margin(step) {
        const flux = step.replies.after.entropyFlux;
        if (!flux) throw new Inapplicable(`the solver reports no flux for the entropy "${name}"`);
        requireAdmissible(step);
        const [before, after] = [density(step, "before"), density(step, "after")];
        const {
          dt,
          layout: { dx },
        } = step;
        const production = (i: number): number =>
          after.values[i] - before.values[i] + (dt / dx) * (flux[i + 1] - flux[i]);
        // G is made of the neighbours' entropies, and carries their round-off into the cell.
        const shared =
          maxAbs(before.roundOff) +
          (2 * maxAbs(flux) * (relativeRoundOff(subject) * dt + timeRoundOff(subject, step))) / dx;
        return worstUnknown(
          after.values.length,
          (i) => marginOf(production(i), after.roundOff[i] + shared),
          (i) => `cell ${i} produced ${short(production(i), 3)} of entropy (${name})`,
        );
      },
    };
  },
});
