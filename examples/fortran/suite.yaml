name: fortran-muscl
build: [gfortran, -O2, -std=f2008, ../../clients/fluxcheck.f90, solver.f90, -o, solver]
command: [./solver]
model: burgers
boundaries: [periodic, outflow, prescribed]
stencil: 4
claims:
  conservation: true
  maximum-principle: true
  tvd: true
  order:
    - { atLeast: 2 }
    - { atLeast: 2, boundaries: [prescribed] }
