"""Traffic flow with NumPy: Godunov's flux, the lesser of what one cell can send and the next can take."""

import numpy as np

import fluxcheck


def max_step(run):
    v_max, rho_max = run.parameters["v_max"], run.parameters["rho_max"]
    return run.cfl * run.dx / np.abs(v_max * (1 - 2 * run.padded()["rho"] / rho_max)).max()


def step(run, dt):
    v_max, rho_max = run.parameters["v_max"], run.parameters["rho_max"]
    rho = run.padded()["rho"]
    sending, taking = np.minimum(rho[:-1], rho_max / 2), np.maximum(rho[1:], rho_max / 2)
    flux = v_max * np.minimum(sending * (1 - sending / rho_max), taking * (1 - taking / rho_max))
    run.fields["rho"] += dt * (run.forcing()["rho"] - np.diff(flux) / run.dx)


fluxcheck.serve(max_step, step, cfl=0.9, numpy=True)
