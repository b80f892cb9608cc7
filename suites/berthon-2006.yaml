citation: Berthon, "Numerical approximations of the 10-moment Gaussian closure", Mathematics of Computation 75 (2006)

cases:
  sod:
    description: A shock tube with all five waves
    domain: &domain [-0.5, 0.5]
    time: 0.125
    boundary: outflow
    riemann:
      states:
        - { rho: 1, u1: 0, u2: 0, p11: 2, p12: 0.05, p22: 0.6 }
        - { rho: 0.125, u1: 0, u2: 0, p11: 0.2, p12: 0.1, p22: 0.2 }
      jumps: [0]
  two-shocks:
    description: Two shocks, with two strong shear waves between them
    domain: *domain
    time: 0.125
    boundary: outflow
    riemann:
      states:
        - { rho: 1, u1: 1, u2: 1, p11: 1, p12: 0, p22: 1 }
        - { rho: 1, u1: -1, u2: -1, p11: 1, p12: 0, p22: 1 }
      jumps: [0]
  two-rarefactions:
    description: Two rarefactions
    domain: *domain
    time: 0.15
    boundary: outflow
    riemann:
      states:
        - { rho: 2, u1: -0.5, u2: -0.5, p11: 1.5, p12: 0.5, p22: 1.5 }
        - { rho: 1, u1: 1, u2: 1, p11: 1, p12: 0, p22: 1 }
      jumps: [0]
  not-hyperbolic:
    description: A left state with p11 < 0. It has no exact solution, and its peak density grows with the mesh
    domain: *domain
    time: 0.1
    boundary: outflow
    initial:
      rho: "x < 0 ? 2 : 0.125"
      u1: "x < 0 ? 1.05 : 0"
      u2: 0
      p11: "x < 0 ? -0.205 : 0.2"
      p12: "x < 0 ? 0.05 : 0.1"
      p22: "x < 0 ? 0.6 : 0.2"
  standing-shear:
    description: A shear wave at rest, which is not in the paper
    domain: *domain
    time: 0.1
    boundary: outflow
    riemann:
      states:
        - { rho: 1, u1: 1, u2: 0, p11: 1, p12: 0, p22: 1 }
        - { rho: 1, u1: 1, u2: -0.5, p11: 1, p12: 0.5, p22: 1.25 }
      jumps: [0]

solvers:
  - scheme: ten-moment-relaxation
    model: ten-moment
    claims:
      conservation: { citation: equation (3.15) }
      positivity:
        - { citation: "Theorem 4.1, (4.1)" }
        - { citation: "Theorem 4.1, (4.1)", options: { rule: literal } }
        - { cfl: 1, holds: false, note: "Not claimed. The table fits CFL 1, where neighbouring fans overlap." }
      cell-entropy:
        - { entropy: s, citation: "Theorem 4.1, (4.2)" }
        - { entropy: sigma, citation: "Theorem 4.1, (4.3)" }
      maximum-principle:
        - { components: [s, sigma], side: upper, local: true, citation: "Theorem 4.1, (4.6)" }
      well-balanced-rest: { note: A contact at rest is a wave of the relaxation system. }
      well-balanced-moving: { note: So is one along which the gas slides. }
      weak-solution: true
      symmetry: true
      order: 1
      published:
        - { data: berthon-2006, table: sod-relaxation }
        - {
            data: berthon-2006,
            table: sod-relaxation,
            cfl: 0.5,
            holds: false,
            note: At the CFL number that the paper states.,
          }
        - { data: berthon-2006, table: sod }
        - { data: berthon-2006, table: sod, options: { rule: literal } }
        - { data: berthon-2006, table: two-shocks }
        - { data: berthon-2006, table: spike }
        - { data: berthon-2006, table: two-rarefactions }
        - { data: berthon-2006, table: not-hyperbolic }
        - {
            data: berthon-2006,
            table: standing-shear,
            holds: false,
            note: Not claimed. The relaxation system has no shear waves.,
          }

  - scheme: hll
    model: ten-moment
    claims:
      well-balanced-rest: { holds: false, note: One intermediate state smears the contact. }
      published: { data: berthon-2006, table: sod-hll }

  - scheme: lax-friedrichs
    model: ten-moment
    claims:
      conservation: true
      positivity: true
      entropy: true
      published: { data: berthon-2006, table: sod-lax-friedrichs }
