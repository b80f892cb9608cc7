! Burgers' equation at second order: minmod slopes, Godunov's flux and Heun's method.
module muscl
  use fluxcheck
  implicit none
contains

  elemental real(dp) function minmod(a, b)
    real(dp), intent(in) :: a, b
    minmod = max(0.0_dp, min(a, b)) + min(0.0_dp, max(a, b))
  end function minmod

  real(dp) function max_step(run)
    type(fc_run), intent(inout) :: run
    max_step = run%cfl*run%dx/maxval(abs(run%u(:, 1)))
  end function max_step

  subroutine euler_stage(run, time, dt)
    type(fc_run), intent(inout) :: run
    real(dp), intent(in) :: time, dt
    real(dp) :: slope(0:run%cells + 1), flux(0:run%cells), forcing(run%cells, 1)
    call run%fill_ghosts(time)
    call run%get_forcing(time, forcing)
    associate (u => run%u, n => run%cells)
      slope = minmod(u(0:n + 1, 1) - u(-1:n, 1), u(1:n + 2, 1) - u(0:n + 1, 1))
      flux = max(u(0:n, 1) + slope(0:n)/2, -(u(1:n + 1, 1) - slope(1:n + 1)/2), 0.0_dp)**2/2
      u(1:n, 1) = u(1:n, 1) + dt*((flux(0:n - 1) - flux(1:n))/run%dx + forcing(:, 1))
    end associate
  end subroutine euler_stage

  subroutine step(run, dt)
    type(fc_run), intent(inout) :: run
    real(dp), intent(in) :: dt
    real(dp) :: start(run%cells)
    start = run%u(1:run%cells, 1)
    call euler_stage(run, run%time, dt)
    call euler_stage(run, run%time + dt, dt)
    run%u(1:run%cells, 1) = (start + run%u(1:run%cells, 1))/2
  end subroutine step

end module muscl

program solver
  use muscl
  implicit none
  call fc_serve(max_step, step, cfl=0.3_dp)
end program solver
