name: c-hll
build: [cc, -O2, -I../../clients, solver.c, -o, solver, -lm]
command: [./solver]
model: euler
boundaries: [periodic, outflow, wall, prescribed]
stencil: 1
claims:
  conservation: true
  positivity: true
  well-balanced-rest: { holds: false, note: HLL smears a contact at rest. }
  order:
    - { atLeast: 1 }
    - { atLeast: 1, boundaries: [prescribed] }
