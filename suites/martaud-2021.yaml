citation: >-
  Martaud, Badsi, Berthon, Duran and Saleh, "Global entropy stability for a class of unlimited high-order schemes for
  hyperbolic systems of conservation laws" (2021)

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

solvers:
  - scheme: unlimited-o2-sign
    model: burgers
    claims:
      conservation: true
      order: { atLeast: 2, citation: Proposition 2.2 }
      entropy: &entropy
        - { options: { certified: true }, citation: Theorem 3.1 }
        - { holds: false, note: The runs use the wave speed for λ. The theorem needs more where the data spread. }
      positivity:
        &dissipative {
          options: { certified: true },
          citation: condition (3.3),
          note: The scheme stops where that condition fails.,
        }
      maximum-principle: &unlimited { holds: false, note: Not claimed. The slopes are not limited. }
      symmetry: &sided { under: [mirror], holds: false, note: Not claimed. The slope leans to one side. }
      published:
        - { data: martaud-2021, table: smooth-burgers-o2-sign }
        - { data: martaud-2021, table: box-o2-sign }

  - scheme: unlimited-o2-sign
    model: euler
    claims:
      order: { atLeast: 2, citation: Proposition 2.2 }
      entropy: { options: { certified: true }, citation: Theorem 3.1 }
      positivity:
        - &oneStep {
            options: { certified: true },
            steps: 1,
            citation: Theorem 3.1 and Proposition A.1,
            note: "They give a step for each state, but the steps of a run may shrink to 0.",
          }
        - &fixedStep { holds: false, note: "The theorem needs a small enough step, and gives no usable bound on it." }
      published:
        - { data: martaud-2021, table: smooth-euler-o2-sign }
        - { data: martaud-2021, table: sod-o2-sign }

  - scheme: unlimited-o2-rational
    model: burgers
    claims:
      conservation: true
      order:
        &unfaded2 {
          atLeast: 2,
          citation: Proposition 2.2,
          options: { regulariser: 1.0e-40 },
          note: "The paper's value fades Θ out as the mesh is refined, so that no order settles. The tables use it.",
        }
      entropy: *entropy
      positivity: *dissipative
      maximum-principle: *unlimited
      symmetry: *sided
      published:
        - { data: martaud-2021, table: smooth-burgers-o2-rational }
        - { data: martaud-2021, table: box-o2-rational }

  - scheme: unlimited-o2-rational
    model: euler
    claims:
      order:
        - atLeast: 2
          citation: Proposition 2.2
          options: { regulariser: 1.0e-40 }
          range: { mach: [0, 1] }
          note: "The paper's value fades Θ out as the mesh is refined, so that no order settles. The tables use it."
        - atLeast: 2
          holds: false
          options: { regulariser: 1.0e-40 }
          range: { mach: [1.2, 3] }
          note: Our own question, with our own regulariser. The order is lost on fine meshes in supersonic flow.
      entropy:
        - { options: { certified: true, fallback: true }, citation: Theorem 3.1 }
        - options: { certified: true }
          holds: false
          note: >-
            Outside the theorem, which assumes a dissipative correction. On some mild data this one is not,
            and without our fallback the scheme stops.
      positivity:
        - *fixedStep
      published:
        - { data: martaud-2021, table: smooth-euler-o2-rational }
        - { data: martaud-2021, table: sod-o2-rational }

  - scheme: unlimited-o2-centred
    model: burgers
    claims:
      conservation: true
      order: { atLeast: 2, citation: Proposition 2.2 }
      entropy: *entropy
      positivity: *dissipative
      maximum-principle: *unlimited
      symmetry: true
      published:
        - { data: martaud-2021, table: smooth-burgers-o2-centred }
        - { data: martaud-2021, table: box-o2-centred }

  - scheme: unlimited-o3-sign
    model: burgers
    claims:
      conservation: true
      order: { atLeast: 3, citation: Proposition 2.2 }
      entropy: *entropy
      positivity: *dissipative
      maximum-principle: *unlimited
      symmetry: *sided
      published:
        - { data: martaud-2021, table: smooth-burgers-o3-sign }
        - { data: martaud-2021, table: box-o3-sign }

  - scheme: unlimited-o3-sign
    model: euler
    claims:
      order: { atLeast: 3, citation: Proposition 2.2 }
      entropy: { options: { certified: true }, citation: Theorem 3.1 }
      positivity:
        - *oneStep
        - *fixedStep
      published:
        - { data: martaud-2021, table: smooth-euler-o3-sign }
        - { data: martaud-2021, table: sod-o3-sign }

  - scheme: unlimited-o3-rational
    model: burgers
    claims:
      positivity:
        options: { certified: true }
        holds: false
        citation: condition (3.3)
        note: At a jump this correction is not dissipative, so the scheme stops. The paper has no table for it.
      entropy: { holds: false }

  - scheme: unlimited-o3-centred
    model: burgers
    claims:
      conservation: true
      order: { atLeast: 3, citation: Proposition 2.2 }
      entropy: *entropy
      positivity: *dissipative
      maximum-principle: *unlimited
      symmetry: true
      published:
        - { data: martaud-2021, table: smooth-burgers-o3-centred }
        - { data: martaud-2021, table: box-o3-centred }

  - scheme: unlimited-o4-sign
    model: burgers
    claims:
      conservation: true
      order: { atLeast: 4, citation: Proposition 2.2 }
      entropy: *entropy
      positivity: *dissipative
      maximum-principle: *unlimited
      symmetry: *sided
      published:
        - { data: martaud-2021, table: smooth-burgers-o4-sign }
        - { data: martaud-2021, table: box-o4-sign }

  - scheme: unlimited-o4-sign
    model: euler
    claims:
      order: { atLeast: 4, citation: Proposition 2.2 }
      entropy: { options: { certified: true }, citation: Theorem 3.1 }
      positivity:
        - *oneStep
        - *fixedStep
      published:
        - { data: martaud-2021, table: smooth-euler-o4-sign }
        - { data: martaud-2021, table: sod-o4-sign }

  - scheme: unlimited-o4-rational
    model: burgers
    claims:
      conservation: true
      order:
        &unfaded4 {
          atLeast: 4,
          citation: Proposition 2.2,
          options: { regulariser: 1.0e-40 },
          note: "The paper's value fades Θ out as the mesh is refined, so that no order settles. The tables use it.",
        }
      entropy: *entropy
      positivity: *dissipative
      maximum-principle: *unlimited
      symmetry: *sided
      published:
        - { data: martaud-2021, table: smooth-burgers-o4-rational }
        - { data: martaud-2021, table: box-o4-rational }

  - scheme: unlimited-o4-rational
    model: euler
    claims:
      order:
        - atLeast: 4
          citation: Proposition 2.2
          options: { regulariser: 1.0e-40 }
          range: { mach: [0, 1] }
          note: "The paper's value fades Θ out as the mesh is refined, so that no order settles. The tables use it."
        - atLeast: 4
          holds: false
          options: { regulariser: 1.0e-40 }
          range: { mach: [1.2, 3] }
          note: Our own question, with our own regulariser. The order is lost on fine meshes in supersonic flow.
      entropy:
        - options: { certified: true, fallback: true }
          range: { mach: [0, 10] }
          citation: Theorem 3.1
          note: In faster flow, round-off hides the entropy's change on faint waves, and our search for a step fails.
        - options: { certified: true }
          holds: false
          note: >-
            Outside the theorem, which assumes a dissipative correction. On some mild data this one is not,
            and without our fallback the scheme stops.
      positivity:
        - *fixedStep
      published:
        - { data: martaud-2021, table: smooth-euler-o4-rational }
        - { data: martaud-2021, table: sod-o4-rational }

  - scheme: unlimited-o4-centred
    model: burgers
    claims:
      conservation: true
      order: { atLeast: 4, citation: Proposition 2.2 }
      entropy: *entropy
      positivity: *dissipative
      maximum-principle: *unlimited
      symmetry: *sided
      published:
        - { data: martaud-2021, table: smooth-burgers-o4-centred }
        - { data: martaud-2021, table: box-o4-centred }

  - scheme: unlimited-o4-as-printed
    model: burgers
    claims:
      order:
        - { atLeast: 3 }
        - { atLeast: 4, holds: false, citation: Proposition 2.2, note: The last term of (2.16) has the wrong sign. }
      published:
        - {
            data: martaud-2021,
            table: smooth-burgers-o4-sign,
            holds: false,
            note: The table was computed with the right sign.,
          }
