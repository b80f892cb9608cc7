// The Euler equations with the HLL flux. This file compiles as C and as C++.
#include "fluxcheck.h"

typedef struct {
  double state[3], flux[3], slowest, fastest;
} cell;

static cell cell_at(const fc_run *run, int i, double gamma) {
  const double rho = run->u[0][i], m = run->u[1][i], E = run->u[2][i];
  const double u = m / rho, p = (gamma - 1) * (E - m * u / 2), c = sqrt(gamma * p / rho);
  const cell result = {{rho, m, E}, {m, m * u + p, (E + p) * u}, u - c, u + c};
  return result;
}

static void hll(const cell *left, const cell *right, double *out) {
  const double lower = fmin(0, fmin(left->slowest, right->slowest));
  const double upper = fmax(0, fmax(left->fastest, right->fastest));
  for (int k = 0; k < 3; k++) {
    const double jump = right->state[k] - left->state[k];
    out[k] = (upper * left->flux[k] - lower * right->flux[k] + upper * lower * jump) / (upper - lower);
  }
}

static double max_step(fc_run *run) {
  const double gamma = fc_parameter(run, "gamma");
  double speed = 0;
  for (int i = -1; i <= run->cells; i++) {
    const cell here = cell_at(run, i, gamma);
    speed = fmax(speed, fmax(-here.slowest, here.fastest));
  }
  return run->cfl * run->dx / speed;
}

static void step(fc_run *run, double dt) {
  const double gamma = fc_parameter(run, "gamma");
  double *const *forcing = fc_forcing(run, run->time);
  double west[3], east[3];
  cell here = cell_at(run, -1, gamma), next = cell_at(run, 0, gamma);
  hll(&here, &next, west);
  for (int i = 0; i < run->cells; i++) {
    here = next;
    next = cell_at(run, i + 1, gamma);
    hll(&here, &next, east);
    for (int k = 0; k < 3; k++) {
      run->u[k][i] += dt * ((west[k] - east[k]) / run->dx + forcing[k][i]);
      west[k] = east[k];
    }
  }
}

int main(void) { return fc_serve(max_step, step, 0.45); }
