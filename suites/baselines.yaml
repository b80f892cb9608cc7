citation: Textbook schemes, with the properties that they are known to have and to lack

solvers:
  # These fluxes for scalar laws keep bounds, variation and every convex entropy.
  - scheme: godunov
    model: advection
    claims: &scalar
      conservation: true
      maximum-principle: { local: true }
      tvd: true
      entropy: true
      cell-entropy: true
      weak-solution: true
      symmetry: true
      stability: true
      order: 1
  - { scheme: godunov, model: burgers, claims: { <<: *scalar, monotonicity: true } }
  - { scheme: rusanov, model: advection, claims: *scalar }
  - scheme: rusanov
    model: burgers
    claims:
      <<: *scalar
      monotonicity: { holds: false, cfl: 0.9, note: Raising a value also raises the viscosity that drains it. }
  - { scheme: hll, model: burgers, claims: *scalar }
  - { scheme: roe-entropy-fix, model: burgers, claims: *scalar }
  - scheme: roe
    model: burgers
    claims:
      conservation: true
      maximum-principle: true
      tvd: true
      entropy: &expansionShock { holds: false, note: An expansion shock is a steady state of Roe's flux. }
      cell-entropy: *expansionShock
      weak-solution: *expansionShock
      order: 1

  - scheme: godunov
    model: euler
    claims:
      conservation: true
      positivity: true
      entropy: true
      cell-entropy: true
      well-balanced-rest: true
      symmetry: true
      order: 1
  - scheme: rusanov
    model: euler
    claims: &smearsContacts
      conservation: true
      positivity: true
      well-balanced-rest: { holds: false, note: One intermediate state cannot hold a contact. }
      order: 1
  - { scheme: hll, model: euler, claims: *smearsContacts }
  - scheme: hllc
    model: euler
    claims: { conservation: true, positivity: true, well-balanced-rest: true, order: 1 }
  - scheme: roe
    model: euler
    claims: &linearised
      conservation: true
      positivity: { holds: false, note: No linearised Riemann solver is positive in strong rarefactions. }
      well-balanced-rest: true
      weak-solution: *expansionShock
      order: 1
  - { scheme: roe-entropy-fix, model: euler, claims: { <<: *linearised, weak-solution: true } }

  - scheme: godunov
    model: shallow-water
    claims: &centredSource
      conservation: true
      positivity: true
      well-balanced-rest: &unbalanced { holds: false, note: The bed's source is added cell by cell. }
      order: 1
  - { scheme: rusanov, model: shallow-water, claims: *centredSource }
  - { scheme: hll, model: shallow-water, claims: *centredSource }
  - scheme: roe
    model: shallow-water
    claims: &linearisedWater { conservation: true, well-balanced-rest: *unbalanced, order: 1 }
  - { scheme: roe-entropy-fix, model: shallow-water, claims: *linearisedWater }
  - scheme: hydrostatic-reconstruction
    model: shallow-water
    claims:
      conservation: true
      positivity: true
      well-balanced-rest: true
      well-balanced-moving: { holds: false, note: The reconstruction assumes still water. }
      weak-solution: true
      symmetry: true
      stability: true
      order: 1

  - scheme: muscl
    model: advection
    claims:
      conservation: true
      maximum-principle: true
      tvd:
        - { note: Any limiter in Sweby's region is TVD up to CFL 1/2. }
        - { options: { limiter: van-leer } }
        - { options: { limiter: monotonised-central } }
        - { options: { limiter: superbee } }
        - { options: { integrator: euler }, cfl: 0.66, note: Minmod is TVD up to CFL 2/3. }
        - { options: { integrator: euler }, cfl: 0.68, holds: false }
        - { options: { limiter: unlimited }, holds: false }
      order: 2
  - scheme: muscl
    model: burgers
    claims: { conservation: true, maximum-principle: true, order: 2 }
  - scheme: muscl
    model: euler
    claims: { conservation: true, order: 2 }
  - scheme: muscl-hllc
    model: euler
    claims: { conservation: true, well-balanced-rest: true, weak-solution: true, symmetry: true, order: 2 }

  - scheme: weno5
    model: burgers
    claims:
      conservation: true
      maximum-principle: { holds: false, note: WENO is essentially non-oscillatory only. }
      order: &fifth { atLeast: 5, stepExponent: 1.67, note: The time integrator is of order 3. }
  - scheme: weno5
    model: euler
    claims:
      conservation: true
      positivity: { holds: false, note: It has no positivity limiter. }
      order: *fifth

  - scheme: telegraph-ap
    model: telegraph
    claims: { conservation: true, entropy: true, asymptotic-preserving: true, order: 1 }
  - scheme: telegraph-upwind
    model: telegraph
    claims:
      conservation: true
      entropy: true
      asymptotic-preserving: { holds: false, note: Its numerical diffusion is dx/(2 epsilon). }
      order: 1

  - scheme: lax-friedrichs
    model: cubic
    claims: { conservation: true, monotonicity: true, cell-entropy: true, weak-solution: true, order: 1 }
