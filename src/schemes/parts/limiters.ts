/** The slope of a cell, times dx, from its left and right differences. */
export type Limiter = (left: number, right: number) => number;

export const minmod: Limiter = (l, r) => (l * r <= 0 ? 0 : Math.abs(l) < Math.abs(r) ? l : r);

export const LIMITERS = {
  minmod,
  "van-leer": (l, r) => (l * r <= 0 ? 0 : (2 * l * r) / (l + r)),
  "monotonised-central": (l, r) => minmod((l + r) / 2, 2 * minmod(l, r)),
  superbee: (l, r) => (Math.abs(l) < Math.abs(r) ? minmod(2 * l, r) : minmod(l, 2 * r)),
  unlimited: (l, r) => (l + r) / 2,
} satisfies Record<string, Limiter>;
