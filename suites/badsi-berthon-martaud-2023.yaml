citation: >-
  Badsi, Berthon and Martaud, "A family of second-order dissipative finite volume schemes for hyperbolic systems of
  conservation laws" (2023)

cases:
  smooth-burgers:
    description: A sine, before its shock
    model: burgers
    domain: &domain [-1, 1]
    time: 0.3
    boundary: periodic
    initial: { u: 0.25 + 0.5*sin(pi*x) }
    exact: characteristics
  box:
    description: A fan and a shock
    model: burgers
    domain: *domain
    time: 0.3
    boundary: periodic
    riemann: { states: [{ u: 0 }, { u: 1 }, { u: 0 }], jumps: [-0.25, 0.25] }
  smooth-euler:
    description: A wave of density
    model: euler
    domain: *domain
    time: 0.2
    boundary: periodic
    initial: { rho: 1 + 0.5*sin(pi*x)^2, u: 0.5, p: 1 }
    exact: { rho: 1 + 0.5*sin(pi*(x - 0.5*t))^2, u: 0.5, p: 1 }
  sod-twice:
    description: "Sod's tube on [0, 1], made periodic by w(−x) = w(x)"
    model: euler
    domain: *domain
    time: 0.2
    boundary: periodic
    riemann:
      states: [{ rho: 0.125, u: 0, p: 0.1 }, { rho: 1, u: 0, p: 1 }, { rho: 0.125, u: 0, p: 0.1 }]
      jumps: [-0.5, 0.5]
  lax-twice:
    description: "Lax's tube, extended in the same way"
    model: euler
    domain: *domain
    time: 0.1
    boundary: periodic
    riemann:
      states: [{ rho: 0.5, u: 0, p: 0.571 }, { rho: 0.445, u: 0.698, p: 3.528 }, { rho: 0.5, u: 0, p: 0.571 }]
      jumps: [-0.5, 0.5]
  vacuum-twice:
    description: "Two rarefactions near vacuum, extended in the same way"
    model: euler
    domain: *domain
    time: 0.05
    boundary: periodic
    riemann:
      states: [{ rho: 1, u: 2.7, p: 1 }, { rho: 1, u: -2.7, p: 1 }, { rho: 1, u: 2.7, p: 1 }]
      jumps: [-0.5, 0.5]
  cubic-sine:
    description: A sine that forms compound waves
    model: cubic
    domain: *domain
    time: 1
    boundary: periodic
    initial: { u: -sin(pi*x) }
  uneven-sine:
    description: Smooth data that need a λ of order 1/dx, which are not in the paper
    model: burgers
    domain: *domain
    time: 0.02
    boundary: periodic
    initial: { u: sin(pi*x) + 0.25*sin(2*pi*x) }
    exact: characteristics

solvers:
  - scheme: dissipative-o2-sign
    model: burgers
    claims:
      conservation: true
      order: { atLeast: 2, citation: Proposition 2.4 }
      entropy:
        &practical {
          holds: false,
          note: The runs use the wave speed for λ. Theorem 4.2 needs more where the data spread.,
        }
      maximum-principle: &unlimited { holds: false, note: Not claimed. The slopes are not limited. }
      symmetry: &sided { under: [mirror], holds: false, note: Not claimed. Only Θ = 1/2 is its own mirror image. }
      published:
        - { data: badsi-berthon-martaud-2023, table: smooth-burgers-sign }
        - { data: badsi-berthon-martaud-2023, table: box-sign }

  - scheme: dissipative-o2-sign
    model: euler
    claims:
      conservation: true
      order: { atLeast: 2, citation: Proposition 2.4 }
      positivity: &fixedStep { holds: false, note: "Lemma 4.1 needs a small enough step, and gives no bound on it." }
      published:
        - { data: badsi-berthon-martaud-2023, table: smooth-euler-sign }
        - { data: badsi-berthon-martaud-2023, table: sod-sign }
        - { data: badsi-berthon-martaud-2023, table: lax-sign }
        - {
            data: badsi-berthon-martaud-2023,
            table: vacuum-rational,
            holds: false,
            note: "It loses positivity near vacuum, as the paper says.",
          }

  - scheme: dissipative-o2-sign
    model: cubic
    claims:
      weak-solution:
        &nonclassical {
          holds: false,
          note: "It converges to nonclassical shocks, which one entropy does not rule out.",
        }

  - scheme: dissipative-o2-sign
    model: advection
    claims:
      entropy: { cfl: 0.25, citation: Proposition 3.3, note: "The bound (3.8) for Θ = 0 and λ = |a|." }

  - scheme: dissipative-o2-sign-certified
    model: burgers
    claims:
      entropy: { citation: Theorem 4.2 }
      positivity:
        &exists {
          citation: Lemma 3.1,
          note: "The scheme stops if it is not dissipative or finds no step, which would refute this.",
        }
      published:
        - { data: badsi-berthon-martaud-2023, table: certified-is-first-order }

  - scheme: dissipative-o2-sign-certified
    model: euler
    claims:
      entropy: { citation: Theorem 4.2 }
      positivity:
        {
          steps: 1,
          citation: Lemma 4.1 and Proposition 4.4,
          note: "They give a step for each state, but the steps of a run may shrink to 0.",
        }

  - scheme: dissipative-o2-tanh
    model: burgers
    claims:
      conservation: true
      order: { atLeast: 2, citation: Proposition 2.4 }
      entropy: *practical
      maximum-principle: *unlimited
      symmetry: *sided
      published:
        - { data: badsi-berthon-martaud-2023, table: smooth-burgers-tanh }
        - {
            data: badsi-berthon-martaud-2023,
            table: box-tanh,
            holds: false,
            note: "The θ that fits the other tables is 0 here, which gives the errors of variant a.",
          }

  - scheme: dissipative-o2-tanh
    model: euler
    claims:
      conservation: true
      order: { atLeast: 2, citation: Proposition 2.4 }
      positivity: *fixedStep
      published:
        - { data: badsi-berthon-martaud-2023, table: smooth-euler-tanh }
        - { data: badsi-berthon-martaud-2023, table: sod-tanh }
        - {
            data: badsi-berthon-martaud-2023,
            table: vacuum-rational,
            holds: false,
            note: "It loses positivity near vacuum, as the paper says.",
          }

  - scheme: dissipative-o2-tanh-certified
    model: burgers
    claims:
      entropy: { citation: Theorem 4.2 }
      positivity: *exists

  - scheme: dissipative-o2-tanh-certified
    model: euler
    claims:
      entropy: { citation: Theorem 4.2 }

  - scheme: dissipative-o2-rational
    model: burgers
    claims:
      conservation: true
      order:
        &unfaded2 {
          atLeast: 2,
          citation: Proposition 2.4,
          options: { regulariser: 1.0e-40 },
          note: "The paper's value fades Θ out as the mesh is refined, so that no order settles. The tables use it.",
        }
      entropy: *practical
      maximum-principle: *unlimited
      symmetry: *sided
      published:
        - { data: badsi-berthon-martaud-2023, table: smooth-burgers-rational }
        - { data: badsi-berthon-martaud-2023, table: box-rational }

  - scheme: dissipative-o2-rational
    model: euler
    claims:
      conservation: true
      order:
        - atLeast: 2
          citation: Proposition 2.4
          options: { regulariser: 1.0e-40 }
          range: { mach: [0, 1] }
          note: "The paper's value fades Θ out as the mesh is refined, so that no order settles. The tables use it."
        - atLeast: 2
          holds: false
          options: { regulariser: 1.0e-40 }
          range: { mach: [1.2, 3] }
          note: Our own question, with our own regulariser. The order is lost on fine meshes in supersonic flow.
      positivity: *fixedStep
      published:
        - { data: badsi-berthon-martaud-2023, table: smooth-euler-rational }
        - { data: badsi-berthon-martaud-2023, table: sod-rational }
        - { data: badsi-berthon-martaud-2023, table: lax-rational }
        - { data: badsi-berthon-martaud-2023, table: vacuum-rational }

  - scheme: dissipative-o2-rational-certified
    model: burgers
    claims:
      entropy: { citation: Theorem 4.2 }
      positivity: *exists

  - scheme: dissipative-o2-rational-certified
    model: euler
    claims:
      entropy:
        - { options: { fallback: true }, citation: Theorem 4.2 }
        - holds: false
          note: >-
            Outside the theorem, which assumes a dissipative correction. On some mild data this one is not,
            and without our fallback the scheme stops.
      positivity: { holds: false, note: Not claimed. Its correction is not dissipative on all data. }

  - scheme: dissipative-o2-centred
    model: burgers
    claims:
      conservation: true
      order: { atLeast: 2, citation: Proposition 2.4 }
      entropy: *practical
      maximum-principle: *unlimited
      symmetry: true
      published:
        - { data: badsi-berthon-martaud-2023, table: smooth-burgers-centred }
        - { data: badsi-berthon-martaud-2023, table: box-centred }

  - scheme: dissipative-o2-centred
    model: cubic
    claims:
      weak-solution: *nonclassical

  - scheme: dissipative-o2-centred
    model: advection
    claims:
      entropy: { cfl: 1, citation: Proposition 3.3, note: "The bound (3.8) for Θ = 1/2 and λ = |a|." }

  - scheme: dissipative-o2-centred-certified
    model: burgers
    claims:
      entropy: { citation: Theorem 4.2 }
      positivity: *exists

  - scheme: rusanov-muscl-minmod
    model: burgers
    claims:
      conservation: true
      order:
        - { case: smooth-burgers, norm: L1, atLeast: 1.89, citation: Section 5 }
        - { case: smooth-burgers, norm: L2, atLeast: 1.65, citation: Section 5 }
        - { case: smooth-burgers, norm: max, atLeast: 1.29, citation: Section 5 }

  - scheme: rusanov-muscl-minmod
    model: euler
    claims:
      conservation: true
      order:
        - { case: smooth-euler, norm: L1, atLeast: 1.88, components: [rho], citation: Section 5 }
        - { case: smooth-euler, norm: L2, atLeast: 1.63, components: [rho], citation: Section 5 }
        - { case: smooth-euler, norm: max, atLeast: 1.27, components: [rho], citation: Section 5 }
