citation: 'Tang, "On the central relaxing schemes I: single conservation laws" (received 1997)'

# The paper has no experiment. The tables use this case and the model's sine wave.
cases:
  box:
    model: burgers
    description: A square pulse, which becomes a fan and a shock
    domain: [-1, 1]
    time: 0.4
    boundary: periodic
    riemann: { states: [{ u: 0 }, { u: 1 }, { u: 0 }], jumps: [-0.5, 0.5] }

solvers:
  - scheme: tang-relaxed-1
    model: burgers
    claims:
      conservation: true
      maximum-principle: &upToCflOne
        - { cfl: 1, citation: Theorem 1 }
        - { cfl: 1, options: { integrator: euler }, citation: Theorem 1 }
        - { cfl: 1.05, options: { integrator: euler }, holds: false, note: The bound (4.5) is sharp. }
      tvd: *upToCflOne
      monotonicity: *upToCflOne
      cell-entropy: { cfl: 1, citation: "(5.14), here for whole steps" }
      entropy: { cfl: 1, note: A monotone scheme lowers every convex entropy. }
      order: 1
      published:
        - { data: tang-1997, table: sine-first-order }
        - { data: tang-1997, table: box }

  - scheme: tang-relaxed-muscl
    model: burgers
    claims:
      conservation: true
      tvd:
        - holds: false
          citation: Theorem 2
          note: CFL 0.3 meets (4.6b) for any data. At a sonic point u has extrema where f(u) has none.
        - { cfl: 0.1, options: { integrator: euler }, holds: false, citation: Theorem 2, note: No time step helps. }
        - &minmodOneSign
          cfl: 0.5
          range: { u: [0, 1] }
          note: Without a sonic point, u and f(u) have the same extrema. Observed, not proved.
        - &vanLeerOneSign { cfl: 0.333, range: { u: [0, 1] }, options: { limiter: van-leer } }
      maximum-principle: [*minmodOneSign, *vanLeerOneSign]
      monotonicity: { holds: false, note: Not claimed. }
      entropy:
        holds: false
        note: The paper leaves the fully discrete inequality open. It fails next to an odd-even mode about u = 0.
      order:
        - { atLeast: 2, case: sine, holds: false, citation: the remark after (4.4) }
        - { atLeast: 2, case: sine, options: { limiter: van-leer }, holds: false, citation: the remark after (4.4) }
        - atLeast: 2
          case: sine
          options: { limiter: van-leer, viscosity: 0.9 }
          note: A little less viscosity damps the odd-even mode, which otherwise switches the limiter off.
      published:
        - { data: tang-1997, table: sine-minmod }
        - { data: tang-1997, table: sine-van-leer }
        - { data: tang-1997, table: sine-unlimited }
        - { data: tang-1997, table: sine-less-viscosity }
        - { data: tang-1997, table: box }

  - scheme: tang-relaxed-muscl
    model: advection
    claims:
      tvd:
        - { cfl: 0.5, options: { integrator: euler }, note: "For a linear flux, (4.11) holds up to CFL 1/2." }
        - {
            cfl: 0.66,
            options: { integrator: euler },
            holds: false,
            note: "The bound 2/3 that (4.6b) may give is too weak.",
          }
        - { cfl: 0.5, options: { integrator: euler, limiter: van-leer }, holds: false }

  - scheme: tang-relaxing-1
    model: burgers
    claims:
      conservation: true
      maximum-principle:
        cfl: 1
        since: start
        options: { integrator: euler, epsilon: 0.01 }
        note: The one-step form (4.7) keeps v + cu and v - cu in their first ranges, for any epsilon.
      asymptotic-preserving: &relaxationLimit
        - range: { epsilon: [0, 5.0e-4] }
          domain: [0, 1]
          citation: (4.1)
          note: With the paper's weights, the splitting (3.5) is stable only for dt > 2 epsilon.
        - { holds: false, citation: (3.5), note: It is unstable once the relaxation is resolved. }
        - {
            options: { alpha: -2 },
            note: "These weights also meet alpha + beta = -1, and are stable for every epsilon.",
          }
      order: 1

  - scheme: tang-relaxing-muscl
    model: burgers
    claims:
      conservation: true
      asymptotic-preserving: *relaxationLimit
      published: { data: tang-1997, table: sine-minmod-relaxing }
