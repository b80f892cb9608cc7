"""The fluxcheck client for Python 3. Copy this file into your project (MIT licence).

    fluxcheck.serve(max_step, step)

max_step(run) returns the longest stable time step. step(run, dt) advances run.fields by dt, in place or by
assigning new arrays. An exception in either is reported to fluxcheck, and the next problem is served.
"""

import json
import math
import sys
import traceback


def _send(message):
    # The first newline ends any log text that was printed without one.
    sys.stdout.write("\n" + json.dumps(message) + "\n")
    sys.stdout.flush()


def _ask(question):
    _send(question)
    return json.loads(sys.stdin.readline())


class Run:
    """One problem. fields and coefficients map names to the values of the interior cells."""

    def __init__(self, request, array, cfl):
        self.request = request
        self.parameters = {name: float(value) for name, value in request["parameters"].items()}
        self.options = request.get("options", {})
        self.cfl = request.get("cfl", cfl)
        self.time = float(request["time"])
        mesh = request["mesh"]
        self.cells = mesh["cells"][0]
        self.dx = (mesh["upper"][0] - mesh["lower"][0]) / self.cells
        self._array = array
        self.x = array([mesh["lower"][0] + (i + 0.5) * self.dx for i in range(self.cells)])
        self.fields = self._arrays(request["fields"])
        self.coefficients = self._arrays(request["coefficients"])
        # Set these in step() to report your own density, or face fluxes, of the entropy request.get("entropy").
        self.entropy = self.entropy_flux = None

    def _arrays(self, columns):
        return {name: self._array(values) for name, values in columns.items()}

    def padded(self, ghosts=1, time=None):
        """Copies of the fields and coefficients, by name, with ghost cells that follow the boundary conditions."""
        columns = {name: _floats(values) for name, values in {**self.fields, **self.coefficients}.items()}
        time = self.time if time is None else time
        left = self._ghosts("left", columns, ghosts, time)
        right = self._ghosts("right", {name: values[::-1] for name, values in columns.items()}, ghosts, time)
        return {name: self._array(left[name][::-1] + values + right[name]) for name, values in columns.items()}

    def _ghosts(self, side, inwards, layers, time):
        """Ghost values from the boundary outwards, given the interior ones from the boundary inwards."""
        kind = self.request["boundary"][side]["type"]
        if kind == "prescribed":
            inner = {name: values[0] for name, values in inwards.items()}
            return _ask({"op": "ghost", "side": side, "time": float(time), "layers": layers, "inner": inner})["ghost"]
        source = {"periodic": lambda j: -1 - j % self.cells, "outflow": lambda j: 0, "wall": lambda j: j}[kind]
        odd = self.request["odd"] if kind == "wall" else []
        return {
            name: [(-1 if name in odd else 1) * values[source(j)] for j in range(layers)]
            for name, values in inwards.items()
        }

    def forcing(self, time=None):
        """What to add to each field's time derivative, by name. It is zero unless the run is forced."""
        if not self.request["forced"]:
            return self._arrays({name: [0.0] * len(values) for name, values in self.fields.items()})
        return self._arrays(_ask({"op": "source", "time": float(self.time if time is None else time)})["source"])


def _floats(values):
    return values.tolist() if hasattr(values, "tolist") else list(map(float, values))


def _advance(run, request, max_step, step):
    until, most = (math.inf if request.get(key) is None else request[key] for key in ("until", "maxSteps"))
    steps = 0
    while steps < most and run.time < until:
        dt = float(max_step(run))
        is_last = dt * (1 + 1e-9) >= until - run.time
        dt = until - run.time if is_last else dt
        if not 0 < dt < math.inf:
            raise ArithmeticError(f"the time step is {dt}")
        step(run, dt)
        run.time = until if is_last else run.time + dt
        steps += 1
    reply = {"time": run.time, "steps": steps, "fields": {name: _floats(u) for name, u in run.fields.items()}}
    own = {"entropy": run.entropy, "entropyFlux": run.entropy_flux}
    return {**reply, **{key: _floats(values) for key, values in own.items() if values is not None}}


def serve(max_step, step, cfl=0.45, numpy=False):
    """Answers fluxcheck until its input ends. cfl is the default of run.cfl. Arrays are lists unless numpy is true."""
    array = _floats
    if numpy:
        import numpy as np

        array = lambda values: np.array(values, dtype=float)
    run = None
    for line in iter(sys.stdin.readline, ""):
        try:
            request = json.loads(line)
            if request["op"] == "start":
                run = Run(request, array, cfl)
                _send({"ok": True})
            elif request["op"] == "advance":
                _send(_advance(run, request, max_step, step))
            else:
                _send({"error": f"unknown request {request['op']}"})
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            _send({"error": f"{type(error).__name__}: {error} (in {place.name}, line {place.lineno})"})
