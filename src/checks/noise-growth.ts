/** The noise is first measured after this many steps, once it has spread over all fields. */
export const SETTLING = 20;
/** A neutral mode, such as a contact that drifts, grows linearly. Only growth this many times faster counts. */
const BEYOND_LINEAR = 5;
/** Less growth than this, while the steps doubled, is none. */
const STILL_GROWING = 1e-3;
/** The logarithm of the growth doubles with the steps if it is exponential, and tends to log 2 if it is linear. */
const ACCELERATING = 1.25;
/** Linear growth doubles the noise when the steps double. */
const LINEAR_AT_MOST = Math.log(2.2);

/** The size of the noise after so many steps. The first is at `SETTLING`, and from the third on each has twice the steps. */
export type NoiseHistory = { steps: number; size: number }[];

/** Against the largest size before, since the noise of a neutral scheme may beat. */
const growthAt = (history: NoiseHistory, n: number): number =>
  history[n].size / Math.max(...history.slice(0, n).map(({ size }) => size));

/** Growth since the noise settled, or in the last doubling of the steps, over what is allowed. */
export function growthMargin(history: NoiseHistory): number {
  const [first, last] = [history[0], history[history.length - 1]];
  const overall = last.size / first.size / (last.steps / first.steps);
  return Math.max(overall, growthAt(history, history.length - 1) / 2) / BEYOND_LINEAR;
}

/** Whether more steps could show an instability. A slow one starts under the other modes, and then speeds up. */
export function isStillGrowing(history: NoiseHistory): boolean {
  const n = history.length - 1;
  const rate = Math.log(growthAt(history, n));
  const earlier = n > 2 ? Math.log(growthAt(history, n - 1)) : 0;
  return rate > LINEAR_AT_MOST || rate > Math.max(STILL_GROWING, ACCELERATING * earlier);
}
