citation: Berthon, "Inégalités d'entropie pour un schéma de relaxation", C. R. Acad. Sci. Paris, Ser. I 340 (2005)

# The paper has no experiment. These cases and the model's shock tubes are standard ones.
cases:
  contact-at-rest:
    description: A density jump of 10 at rest
    domain: [0, 1]
    time: 0.2
    boundary: outflow
    riemann: { states: [{ rho: 1, u: 0, p: 1 }, { rho: 0.1, u: 0, p: 1 }], jumps: [0.5] }
  moving-contact:
    description: A density jump of 10 at speed 0.5
    domain: [0, 1]
    time: 0.2
    boundary: outflow
    riemann: { states: [{ rho: 1, u: 0.5, p: 1 }, { rho: 0.1, u: 0.5, p: 1 }], jumps: [0.5] }

solvers:
  - scheme: suliciu-relaxation
    model: euler
    claims:
      conservation: { citation: equation (7) }
      positivity:
        - { citation: Theorem 0.1 }
        - { citation: Theorem 0.1, options: { rule: literal } }
      cell-entropy: { citation: "Theorem 0.1, inequality (8)" }
      entropy: { citation: "inequality (8), summed" }
      maximum-principle:
        - { citation: Theorem 0.1, components: [s], side: upper, local: true }
        - { components: [rho], holds: false, note: Not claimed. Colliding streams compress the gas. }
      well-balanced-rest: { note: A contact at rest is a wave of the relaxation system. }
      weak-solution: true
      symmetry: true
      order: 1
      published:
        - { data: berthon-2005, table: sod }
        - { data: berthon-2005, table: sod, options: { rule: literal } }
        - { data: berthon-2005, table: two-rarefactions }
        - { data: berthon-2005, table: blast }
        - { data: berthon-2005, table: contact-at-rest }
        - { data: berthon-2005, table: moving-contact }
        - { data: berthon-2005, table: moving-contact-keeps-u-and-p }
        - { data: berthon-2005, table: density-wave }
