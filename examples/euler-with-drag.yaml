# A system of one's own, with a source. The reference scheme "rusanov" solves any model.
scheme: rusanov

model:
  id: euler-with-drag
  fields: [rho, m, E]
  parameters:
    gamma: { default: 1.4, range: [1.1, 3] }
    alpha: { default: 1, range: [0.1, 10], study: [2, 10] }
  definitions:
    u: m/rho
    p: (gamma - 1)*(E - m*u/2)
    s: gamma*log(rho) - log(p)
  flux: { rho: m, m: m*u + p, E: (E + p)*u }
  # The work of the drag leaves the gas.
  source: { m: -alpha*m, E: -alpha*m*u }
  admissible: [rho > 0, p > 0]
  entropies:
    physical: { density: rho*s, flux: m*s }
  # Data are drawn in these, so that any draw is admissible.
  variables: { rho: {}, u: { scale: sqrt(gamma*p/rho) }, p: {} }
  conserved: { m: rho*u, E: p/(gamma - 1) + rho*u^2/2 }
  odd: [m, u]

claims:
  conservation: true
  order: 1
  # An explicit step of the drag takes (alpha dt)^2 rho u^2/2 too much from the internal energy.
  positivity: false
  entropy: false
