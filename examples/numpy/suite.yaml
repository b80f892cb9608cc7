# A system of one's own: traffic flow.
name: numpy-traffic
command: [python3, solver.py]
env: { PYTHONPATH: ../../clients } # or copy fluxcheck.py beside the solver
boundaries: [periodic, outflow, prescribed]
stencil: 1
supports: { cfl: 0.9 }

model:
  id: traffic
  fields: [rho]
  parameters:
    v_max: { default: 1, range: [0.5, 40] }
    rho_max: { default: 1, range: [0.1, 200] }
  flux: { rho: v_max*rho*(1 - rho/rho_max) }
  admissible: [rho >= 0, rho <= rho_max]
  entropies:
    square: { density: rho^2/2, flux: v_max*(rho^2/2 - 2*rho^3/(3*rho_max)) }

claims:
  conservation: true
  positivity: true
  maximum-principle: true
  tvd: [{ cfl: 1 }, { cfl: 1.05, holds: false }]
  entropy: true
  order: 1
