citation: >-
  Berthon, Duran and Saleh, "An easy control of the artificial numerical viscosity to get discrete entropy inequalities
  when approximating hyperbolic systems of conservation laws" (2019)

# The paper states neither the domain nor the final time.
cases:
  sonic-tube:
    description: A shock tube whose rarefaction passes through a sonic point
    model: euler
    domain: [-0.5, 0.5]
    time: 0.2
    boundary: outflow
    riemann: &tube { states: [{ rho: 1, u: 0, p: 1 }, { rho: 0.125, u: 0, p: 0.01 }], jumps: [0] }
  sonic-tube-later:
    description: The same, at the time that fits the ratios of Table 1
    model: euler
    domain: [-0.5, 0.5]
    time: 0.25
    boundary: outflow
    riemann: *tube

solvers:
  - scheme: vfroe
    model: euler
    claims:
      conservation: true
      positivity: { holds: false, note: Its linearised intermediate state may have a negative pressure. }
      cell-entropy: { holds: false, citation: Table 1 }
      weak-solution: { holds: false, citation: Figure 1, note: An expansion shock stays at a sonic point. }
      well-balanced-rest: true
      order: 1
      published: { data: berthon-duran-saleh-2019, table: bare }

  - scheme: vfroe-entropy-viscosity
    model: euler
    claims:
      conservation: { citation: equation (6) }
      positivity:
        {
          holds: false,
          note: "Not claimed. The flux of VFRoe is infinite where two streams meet at Mach 1, and no viscosity mends that.",
        }
      cell-entropy:
        - { citation: Lemma 1 }
        - {
            entropy: root,
            holds: false,
            note: "Seen to hold on the tube, and not claimed beyond it. Judged with the flux of Lemma 1.",
          }
        - { entropy: power, holds: false, note: The same. }
      entropy: { citation: "Lemma 1, summed" }
      weak-solution: { citation: Figure 1 }
      well-balanced-rest: { note: A contact at rest needs no viscosity. }
      symmetry:
        { under: [mirror], holds: false, note: Not claimed. VFRoe takes the left state where the mean velocity is 0. }
      order: { atLeast: 1, citation: Lemma 2 }
      published:
        - { data: berthon-duran-saleh-2019, table: viscous }
        - { data: berthon-duran-saleh-2019, table: no-production }

  - scheme: entropy-viscosity
    model: euler
    claims:
      positivity:
        - {
            options: { flux: centred },
            note: "Not claimed. For a finite flux, the update (10) is a convex combination of admissible states.",
          }
        - { options: { flux: roe } }
      cell-entropy:
        - { options: { flux: centred }, citation: Lemma 1 }
        - { options: { flux: roe }, citation: Lemma 1 }
        - { options: { flux: rusanov }, citation: Lemma 1 }
        - { options: { flux: centred, viscosity: none }, holds: false }
      published: { data: berthon-duran-saleh-2019, table: bare-production, options: { flux: vfroe, viscosity: none } }

  - scheme: entropy-viscosity
    model: burgers
    claims:
      cell-entropy: [{ options: { flux: centred }, citation: Lemma 1 }, { options: { flux: roe }, citation: Lemma 1 }]
      weak-solution: { options: { flux: roe } }
      maximum-principle: { holds: false, note: Not claimed. One entropy needs less viscosity than monotonicity does. }

  # Not in the paper. Its proof goes face by face, so it carries over.
  - scheme: entropy-viscosity-local
    model: euler
    options: { flux: vfroe }
    claims:
      positivity: { options: { flux: roe } }
      cell-entropy: true
      published: { data: berthon-duran-saleh-2019, table: local }
