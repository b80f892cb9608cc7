citation: Ruhi, Raghurama Rao and Muddu, "A lattice Boltzmann relaxation scheme for incompressible fluid flows" (2022)

# The paper's cases are the models' own: venturi and cavity.
cases:
  sound:
    description: A faint sound wave, for one period
    model: artificial-compressibility
    domain: [0, 1]
    time: 1
    boundary: periodic
    parameters: { epsilon: 1 }
    initial: { p: 1e-4*sin(2*pi*x), u: 1e-4*sin(2*pi*x) }

solvers:
  - scheme: lbrs-d1q2
    model: artificial-compressibility
    claims:
      conservation: true
      symmetry: true
      entropy:
        - { steps: 1, note: "At omega = 1 it is the Lax-Friedrichs scheme, while lambda bounds the speeds." }
        - { options: { omega: 1.9 }, holds: false }
        - { entropy: variation, holds: false, citation: Lemma 1, note: The lemma is for a scalar. }
      tvd: { components: [u], holds: false }
      maximum-principle: { components: [u], holds: false }
      order:
        - { atLeast: 1 }
        - { atLeast: 2, options: { omega: 1.9 }, holds: false, note: Its viscosity is of the order of dt. }
        - { atLeast: 2, options: { omega: 2 }, boundaries: [periodic] }
        - atLeast: 2
          holds: false
          options: { omega: 2 }
          boundaries: [prescribed]
          note: Our own question. Our ends are set to equilibrium, which is of first order.
      published:
        - { data: &data ruhi-2022, table: sound }
        - {
            data: *data,
            table: sound-as-printed,
            holds: false,
            citation: (24),
            note: "The diffusion is lambda^2 - F'^2, not lambda^2.",
          }
  - scheme: lbrs-d1q2
    model: duct
    claims:
      order: 1
      published: { data: *data, table: venturi }
  - scheme: lbrs-d2q4
    model: artificial-compressibility-2d
    claims:
      conservation: { steps: 3 }
      symmetry: true
      stability: [{}, { options: { omega: 1.9 } }, { options: { omega: 2.05 }, holds: false }]
      order: 1
      asymptotic-preserving: { holds: false, note: Its viscosity is dx/epsilon at a fixed omega. }
  - scheme: lbrs-1
    model: navier-stokes-2d
    claims:
      conservation: { steps: 3 }
      published:
        [
          { data: *data, table: viscosity },
          { data: *data, table: cavity-100 },
          { data: *data, table: cavity-400 },
          { data: *data, table: cavity-1000 },
        ]
  - scheme: lbrs-2
    model: navier-stokes-2d
    claims:
      conservation: { steps: 3 }
      published:
        - &wrong {
            data: *data,
            table: viscosity,
            holds: false,
            citation: (36),
            note: "Its viscosity is lambda dx (1/omega - 1/2), whatever nu is.",
          }
        - { <<: *wrong, options: { omega: 1.8 } }
