// In the form of faults.js. Public solvers have shipped the first three kinds.
const MASS = "const mass = (hL * uL + hR * uR - a * (hR - hL)) / 2;";

export const PLANE_FAULTS = [
  [
    "the wave speed is scaled by the face length twice",
    "polygon-water",
    "faces.length[f] * Math.max",
    "faces.length[f] ** 2 * Math.max",
  ],
  [
    "the y slope takes its sign from the x difference",
    "plane-muscl",
    "minmod(u(i, j) - u(i, j - 1), u(i, j + 1) - u(i, j))",
    "Math.sign(u(i, j) - u(i - 1, j)) * Math.abs(minmod(u(i, j) - u(i, j - 1), u(i, j + 1) - u(i, j)))",
  ],
  [
    "the step is too long for positivity, and each face's outflow is capped alone",
    "polygon-water",
    "total / areas[i]",
    "total / areas[i] / 2.5",
    MASS,
    "const mass = Math.max((-h[j] * areas[j]) / (dt * length), Math.min((h[i] * areas[i]) / (dt * length), (hL * uL + hR * uR - a * (hR - hL)) / 2));",
  ],
  ["the y flux is divided by dx", "plane-gas", "alongY / dy", "alongY / dx"],
  [
    "the time step takes the larger of the two rates, not their sum",
    "plane-muscl",
    "Math.abs(a) / dx + Math.abs(b) / dy",
    "Math.max(Math.abs(a) / dx, Math.abs(b) / dy)",
  ],
  ["the time step takes dx for both axes", "plane-gas", "sx / dx + sy / dy", "(sx + sy) / dx"],
  ["the kinetic energy leaves out v", "plane-gas", "(mx * u + my * v) / 2", "(mx * u) / 2"],
  [
    "the y viscosity takes the speed along x",
    "plane-gas",
    "Math.max(L.speed[axis], R.speed[axis])",
    "Math.max(L.speed[0], R.speed[0])",
  ],
  ["the y flux carries x momentum with u", "plane-gas", "[my, mx * v,", "[my, mx * u,"],
  [
    "the top wall turns the x momentum",
    "plane-gas",
    "equations.axes[axis].mirror[k]",
    "equations.axes[place < 0 ? axis : 0].mirror[k]",
  ],
  [
    "a wall turns the whole velocity",
    "plane-gas",
    "equations.axes[axis].mirror[k]",
    "equations.axes[0].mirror[k] * equations.axes[1].mirror[k]",
  ],
  ["the bottom takes the condition of the left", "plane-gas", "SIDES[axis][", "SIDES[0]["],
  [
    "a second-order wall's ghost cells reverse the tangential velocity too",
    "plane-water",
    "equations.axes[axis].mirror[k]",
    "equations.axes[0].mirror[k] * equations.axes[1].mirror[k]",
  ],
  [
    "periodic rows wrap by the count of columns",
    "plane-muscl",
    "(place + count) % count",
    "Math.min(count - 1, (place + nx) % nx)",
  ],
  [
    "the y slope is dropped where the flow goes down",
    "plane-muscl",
    "u(i, j + 1) - slopeY(i, j + 1) / 2",
    "u(i, j + 1)",
  ],
  ["the outer cell is updated with the inner one's area", "polygon-water", "length / areas[j]", "length / areas[i]"],
  [
    "the flux along a face is turned back with the wrong sign",
    "polygon-water",
    "push * nx - along * ny",
    "push * nx + along * ny",
  ],
  ["the velocity along a face is not carried", "polygon-water", "hL * uL * vL + hR * uR * vR - ", "-"],
  [
    "normals are stored in single precision",
    "polygon-water",
    "nx = faces.nx[f], ny = faces.ny[f]",
    "nx = Math.fround(faces.nx[f]), ny = Math.fround(faces.ny[f])",
  ],
  ["the viscosity looks at the inner cell only", "polygon-water", ", Math.abs(uR) + Math.sqrt(g * hR))", ")"],
];
