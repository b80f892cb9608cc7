citation: >-
  Berthon and Michel-Dansac, "A simple fully well-balanced and entropy preserving scheme for the shallow-water
  equations", Applied Mathematics Letters 86 (2018)

# The paper has no experiment. These cases and the model's steady flows are standard ones.
cases:
  lake:
    description: A lake at rest over a wavy bed
    domain: [0, 1]
    time: 1
    boundary: periodic
    coefficients: { z: cos(pi*x)^2/2 }
    initial: { h: 2 - z, u: 0 }
    exact: steady
  dam-break:
    description: Depths 3 and 1 on a flat bed
    domain: [-1, 1]
    time: 0.1
    boundary: outflow
    riemann: { states: [{ h: 3, u: 0 }, { h: 1, u: 0 }], jumps: [0] }
  smooth-flow:
    description: A smooth subcritical flow over a wavy bed
    domain: [-1, 1]
    time: 0.1
    boundary: periodic
    coefficients: { z: cos(pi*x)^2/2 }
    initial: { h: 2 + 0.1*sin(pi*x) - z, hu: 1 }

solvers:
  - scheme: swe-fully-well-balanced
    model: shallow-water
    # The paper excludes dry areas.
    where: [h > 0]
    claims:
      conservation:
        - { components: [h], citation: equation (12) }
        - components: [hu]
          holds: false
          citation: the remark after (12)
          note: The cubed depth jump of (11) stays in the source on a flat bed.
      positivity:
        - { note: "With the clipping that is on by default, which is not in the paper." }
        - options: { clipping: false }
          cfl: 0.5
          holds: false
          citation: Theorem 2.1
          note: The intermediate depths divide by a quantity that vanishes at critical flow.
        - options: { clipping: false }
          cfl: 0.5
          range: { h: [0.7, 1.4], u: [-0.5, 0.5], z: [0, 0.1] }
          parameters: { g: 9.81 }
          citation: Theorem 2.1
          note: Far from critical flow and with a low bed, that quantity stays large and the correction small.
      well-balanced-rest:
        - &cutoffInactive
          where: [abs(dx(h)) <= 10]
          citation: Theorem 2.1
          note: The balance is exact where the cutoff of (11), C = 10 here, is inactive. The theorem omits this.
        - &noCutoff { options: { cutoff: 1.0e+300 }, citation: Theorem 2.1 }
      well-balanced-moving:
        - *cutoffInactive
        - *noCutoff
        - { holds: false, citation: Theorem 2.1, note: An active cutoff breaks the balance. }
      entropy:
        holds: false
        note: Not claimed. Theorem 3.2 bounds the entropy production by O(dx^2), and not by 0.
      stability: { where: [abs(dx(h)) <= 10], note: Not claimed. Its subcritical steady states withstand noise. }
      order: { atLeast: 1, citation: Theorem 2.1 }
      published:
        - { data: berthon-michel-dansac-2018, table: lake }
        - { data: berthon-michel-dansac-2018, table: steady-subcritical }
        - { data: berthon-michel-dansac-2018, table: steady-supercritical }
        - { data: berthon-michel-dansac-2018, table: steady-steep }
        - { data: berthon-michel-dansac-2018, table: bump-subcritical }
        - { data: berthon-michel-dansac-2018, table: bump-transcritical }
        - { data: berthon-michel-dansac-2018, table: dam-break }
        - { data: berthon-michel-dansac-2018, table: smooth-flow }
