"""Shallow water over a bed: Rusanov's flux with hydrostatic reconstruction."""

from math import sqrt

import fluxcheck


def velocity(h, hu):
    return hu / h if h > 0 else 0.0


def max_step(run):
    g, state = run.parameters["g"], run.padded(ghosts=1)
    return run.cfl * run.dx / max(abs(velocity(h, hu)) + sqrt(g * h) for h, hu in zip(state["h"], state["hu"]))


def face(g, left, right):
    """The mass flux, and the momentum flux less the pressure of each side's own depth."""
    (hl, ul, zl), (hr, ur, zr) = left, right
    hl, hr = max(0.0, hl + zl - max(zl, zr)), max(0.0, hr + zr - max(zl, zr))
    speed = max(abs(ul) + sqrt(g * hl), abs(ur) + sqrt(g * hr))
    mass = (hl * ul + hr * ur - speed * (hr - hl)) / 2
    momentum = (hl * ul * ul + hr * ur * ur + g * (hl * hl + hr * hr) / 2 - speed * (hr * ur - hl * ul)) / 2
    return mass, momentum - g * hl * hl / 2, momentum - g * hr * hr / 2


def step(run, dt):
    g, state, forcing = run.parameters["g"], run.padded(ghosts=1), run.forcing()
    cells = [(h, velocity(h, hu), z) for h, hu, z in zip(state["h"], state["hu"], state["z"])]
    faces = [face(g, left, right) for left, right in zip(cells, cells[1:])]
    for i, (west, east) in enumerate(zip(faces, faces[1:])):
        run.fields["h"][i] += dt * ((west[0] - east[0]) / run.dx + forcing["h"][i])
        run.fields["hu"][i] += dt * ((west[2] - east[1]) / run.dx + forcing["hu"][i])


fluxcheck.serve(max_step, step, cfl=0.45)
