# Properties with a proof, so that any fail or inconclusive is a false alarm. Between them they use every seeded check.
solvers:
  # Monotone schemes.
  - scheme: godunov
    model: burgers
    cfl: 1
    claims: &monotone
      conservation: true
      maximum-principle: true
      tvd: true
      monotonicity: true
      entropy: true
      cell-entropy: true
      weak-solution: true
      symmetry: true
      stability: true
      order: 1
  - { scheme: tang-relaxed-1, model: advection, claims: *monotone }
  # Harten's lemma, at the edge of its CFL condition.
  - scheme: muscl
    model: advection
    claims: { tvd: { options: { integrator: euler }, cfl: 0.666 }, maximum-principle: true, order: 2 }
  # Averages of exact Riemann solutions.
  - scheme: godunov
    model: euler
    claims: { positivity: true, entropy: true, cell-entropy: true, well-balanced-rest: true, symmetry: true }
  # Berthon (2005), Theorem 0.1.
  - scheme: suliciu-relaxation
    model: euler
    claims:
      conservation: true
      positivity: true
      cell-entropy: true
      maximum-principle: { components: [s], side: upper, local: true }
      weak-solution: true
      stability: true
      order: 1
  - scheme: hydrostatic-reconstruction
    model: shallow-water
    claims:
      { conservation: true, positivity: true, well-balanced-rest: true, symmetry: true, stability: true, order: 1 }
  - scheme: swe-fully-well-balanced
    model: shallow-water
    claims: { well-balanced-moving: { where: [abs(dx(h)) <= 10] } }
  - scheme: telegraph-ap
    model: telegraph
    claims: { entropy: true, asymptotic-preserving: true, stability: true, order: 1 }
