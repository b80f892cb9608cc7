import type { FaceStates } from "../parts/reconstruction.js";

// Riemann solvers for Godunov's flux. They share no code with the models' exact solutions, which judge them.
// Both solve for the star state by Newton's method from below: the function is increasing and concave, so the
// iterates rise to the root. Then they sample the upwind wave, mirrored if it is the right one.

const MOST_ITERATIONS = 200;

export function gasAtFace(
  gamma: number,
  { left, right }: FaceStates,
  [rhoOut, uOut, pOut]: Float64Array[],
): (face: number) => number {
  const z = (gamma - 1) / (2 * gamma);
  const mu = (gamma - 1) / (gamma + 1);
  const escape = 2 / (gamma - 1);
  /** The speed of a wave's front through the gas, over the speed of sound, at the pressure ratio r. */
  const front = (r: number): number => (r > 1 ? Math.sqrt(1 + (1 - z) * (r - 1)) : 1);
  /** The velocity lost across the wave, over the speed of sound, and its derivative in r. */
  const loss = (r: number): number => (r > 1 ? (r - 1) / (gamma * front(r)) : escape * (r ** z - 1));
  const lossSlope = (r: number): number =>
    r > 1 ? (1 - (r - 1) / (2 * (r + mu))) / (gamma * front(r)) : r ** (z - 1) / gamma;

  return (f) => {
    const uL = left[1][f],
      pL = left[2][f],
      cL = Math.sqrt((gamma * pL) / left[0][f]);
    const uR = right[1][f],
      pR = right[2][f],
      cR = Math.sqrt((gamma * pR) / right[0][f]);
    // Exact for two rarefactions, and 0 if they open a vacuum.
    const twoFans = (Math.max(0, cL + cR - (uR - uL) / escape) / (cL / pL ** z + cR / pR ** z)) ** (1 / z);
    let p = Math.min(twoFans, pL, pR);
    for (let iteration = 0; p > 0 && iteration < MOST_ITERATIONS; iteration++) {
      const rise =
        -(cL * loss(p / pL) + cR * loss(p / pR) + uR - uL) /
        ((cL * lossSlope(p / pL)) / pL + (cR * lossSlope(p / pR)) / pR);
      p += rise;
      if (!(rise > 1e-10 * p)) break;
    }
    const edgeL = uL - cL * loss(p / pL),
      edgeR = uR + cR * loss(p / pR);
    const isLeft = edgeL + edgeR >= 0;
    const side = isLeft ? left : right,
      sign = isLeft ? 1 : -1;
    const rho = side[0][f],
      u = sign * side[1][f],
      c = isLeft ? cL : cR,
      r = p / side[2][f];
    const uStar = isLeft ? edgeL : -edgeR;

    let density = 1,
      pressure = 1,
      velocity = u;
    if (u - c * front(r) < 0) {
      const isSonic = r <= 1 && uStar - c * r ** z > 0;
      velocity = isSonic ? mu * (u + escape * c) : uStar;
      pressure = isSonic ? (velocity / c) ** (1 / z) : r;
      density = r > 1 ? (r + mu) / (mu * r + 1) : pressure ** (1 / gamma);
    }
    rhoOut[f] = rho * density;
    uOut[f] = sign * velocity;
    pOut[f] = side[2][f] * pressure;
    return Math.max(cL * front(p / pL) - uL, cR * front(p / pR) + uR, Math.abs(uL) + cL, Math.abs(uR) + cR);
  };
}

export function waterAtFace(
  g: number,
  { left, right }: FaceStates,
  [hOut, uOut]: Float64Array[],
): (face: number) => number {
  /** The speed of a wave's front through water of depth h, with the depth hStar behind it. */
  const front = (hStar: number, h: number): number =>
    Math.sqrt(hStar > h ? (g * hStar * (hStar + h)) / (2 * h) : g * h);
  const loss = (hStar: number, h: number): number =>
    hStar > h ? (1 - h / hStar) * front(hStar, h) : 2 * (Math.sqrt(g * hStar) - Math.sqrt(g * h));
  const lossSlope = (hStar: number, h: number): number =>
    hStar > h ? (front(hStar, h) / hStar) * (1 - (h * (hStar - h)) / (2 * hStar * (hStar + h))) : Math.sqrt(g / hStar);

  return (f) => {
    const hL = left[0][f],
      uL = left[1][f],
      cL = Math.sqrt(g * hL);
    const hR = right[0][f],
      uR = right[1][f],
      cR = Math.sqrt(g * hR);
    let h = Math.min(Math.max(0, (cL + cR) / 2 - (uR - uL) / 4) ** 2 / g, hL, hR);
    for (let iteration = 0; h > 0 && iteration < MOST_ITERATIONS; iteration++) {
      const rise = -(loss(h, hL) + loss(h, hR) + uR - uL) / (lossSlope(h, hL) + lossSlope(h, hR));
      h += rise;
      if (!(rise > 1e-10 * h)) break;
    }
    const edgeL = uL - loss(h, hL),
      edgeR = uR + loss(h, hR);
    const isLeft = hR === 0 || (hL > 0 && edgeL + edgeR >= 0);
    const depth = isLeft ? hL : hR,
      u = isLeft ? uL : -uR,
      uStar = isLeft ? edgeL : -edgeR;

    let velocity = u;
    hOut[f] = depth;
    if (u - front(h, depth) < 0) {
      const isSonic = h <= depth && uStar - Math.sqrt(g * h) > 0;
      velocity = isSonic ? (u + 2 * (isLeft ? cL : cR)) / 3 : uStar;
      hOut[f] = isSonic ? (velocity * velocity) / g : h;
    }
    uOut[f] = isLeft ? velocity : -velocity;
    return Math.max(
      front(h, hL) - uL,
      front(h, hR) + uR,
      Math.abs(uL) + cL,
      Math.abs(uR) + cR,
      Math.abs(edgeL),
      Math.abs(edgeR),
    );
  };
}
