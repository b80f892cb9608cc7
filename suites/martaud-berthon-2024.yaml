citation: >-
  Martaud and Berthon, "(Fully) Well-balanced entropy stable Godunov numerical schemes for the Shallow Water equations"
  (2024)

# The flows (90) over a bump and the steady state (93) are cases of the model.
cases:
  dam-break:
    description: (87), with the jump at 0, so that the shock stays in the domain
    domain: [-1, 1]
    time: 0.1
    boundary: outflow
    riemann: { states: [{ h: 3, u: 0 }, { h: 1, u: 0 }], jumps: [0] }
  two-shocks:
    description: (88), with the jump at 0
    domain: [-1, 1]
    time: 0.1
    boundary: outflow
    riemann: { states: [{ h: 0.1, u: 10 }, { h: 0.1, u: 0 }], jumps: [0] }
  emerged-lake:
    description: (89), a lake at rest round an island
    domain: [0, 25]
    time: 100
    boundary: periodic
    coefficients: { z: "max(0, 0.2 - 0.05*(x - 10)^2)" }
    initial: { h: "max(0, 0.15 - z)", u: 0 }
    exact: steady
  dam-break-over-bed:
    description: (91), a dam break over a wavy bed
    domain: [-1, 1]
    time: 0.1
    boundary: outflow
    coefficients: { z: cos(pi*x)^2/2 }
    initial: { h: "(x < 0 ? 3 : 1) - z", u: 0 }
  dry-bed:
    description: A dam break onto a dry bed, which is not in the paper
    domain: [-1, 1]
    time: 0.1
    boundary: outflow
    riemann: { states: [{ h: 1, u: 0 }, { h: 0, u: 0 }], jumps: [0] }

solvers:
  - scheme: swe-entropy-flat
    model: shallow-water
    range: { z: [0, 0] }
    claims:
      conservation: { citation: equation (15) }
      positivity: { citation: Lemma 4.2 }
      cell-entropy:
        - {
            options: { root: random, clipping: false },
            citation: Lemma 4.1,
            note: &unclipped A step that would clip is discarded.,
          }
        - { options: { root: plus, clipping: false }, citation: Lemma 4.1 }
        - { options: { root: minus, clipping: false }, citation: Lemma 4.1 }
      symmetry:
        - { options: { root: plus }, under: [mirror], holds: false, note: Not claimed. A fixed root has a direction. }
        - { options: { root: surface }, note: This choice of the root is not in the paper. }
      order: { atLeast: 1, options: { root: surface } }
      published:
        - { data: martaud-berthon-2024, table: dam-break }
        - { data: martaud-berthon-2024, table: two-shocks }
        - { data: martaud-berthon-2024, table: dry-bed }

  - scheme: swe-entropy-lake
    model: shallow-water
    claims:
      conservation: { components: [h], citation: equation (15) }
      positivity: { citation: Theorem 5.1 }
      cell-entropy:
        - { options: { clipping: false }, where: [h > 0], citation: Theorem 5.1, note: *unclipped }
        - { holds: false, note: The paper admits that clipping breaks the entropy balance. }
      well-balanced-rest:
        - { citation: Theorem 5.1 }
        - { options: { discriminant: printed }, holds: false, note: The root of a rounding error enters the depths. }
      well-balanced-moving: { holds: false, note: Not claimed. }
      order: { atLeast: 1, options: { root: surface }, note: Random roots make the error too noisy to give an order. }
      published:
        - { data: martaud-berthon-2024, table: emerged-lake }
        - { data: martaud-berthon-2024, table: transcritical-lake }
        - { data: martaud-berthon-2024, table: steady-steep, holds: false, note: Not claimed for this scheme. }
        - { data: martaud-berthon-2024, table: dry-bed }
        - &neverWets
          data: martaud-berthon-2024
          table: dry-bed
          options: { dry: printed }
          holds: false
          note: The printed dry rules never wet a cell.

  - scheme: swe-entropy-moving
    model: shallow-water
    claims:
      conservation: { components: [h], citation: equation (15) }
      positivity: { citation: Theorem 6.1 }
      cell-entropy: { options: { clipping: false }, where: [h > 0], citation: Theorem 6.1, note: *unclipped }
      well-balanced-rest: { citation: Theorem 6.1 }
      well-balanced-moving: { citation: Theorem 6.1 }
      stability: { holds: false, note: Not discussed. Its moving steady states are unstable fixed points. }
      symmetry: { under: [mirror], holds: false, note: "Not claimed. The min(q_L, q_R) of (70b) has a direction." }
      order: 1
      published:
        - { data: martaud-berthon-2024, table: emerged-lake }
        - { data: martaud-berthon-2024, table: bump-subcritical }
        - { data: martaud-berthon-2024, table: bump-transcritical }
        - { data: martaud-berthon-2024, table: bump-shock }
        - { data: martaud-berthon-2024, table: dry-bed }
        - *neverWets
