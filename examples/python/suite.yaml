name: python-hydrostatic
command: [python3, solver.py]
env: { PYTHONPATH: ../../clients } # or copy fluxcheck.py beside the solver
model: shallow-water
boundaries: [periodic, outflow, wall, prescribed]
stencil: 1
claims:
  conservation: true
  positivity: true
  well-balanced-rest: true
  well-balanced-moving: false
  order: 1
