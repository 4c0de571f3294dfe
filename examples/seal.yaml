# A pump's face seal: a grooved carbon ring that rubs on a silicon carbide seat, in water.
# Run it with:  fem run seal.yaml
# r is the radius. z runs from the ring's back, at 0, through its face and into the mate.
kind: seal

section: {inner_radius: 25 mm, radial: 6 mm, axial: 8 mm, material: carbon}
mate: {inner_radius: 24 mm, radial: 9 mm, axial: 10 mm, material: silicon_carbide}
materials:   # round figures; use your supplier's
  carbon: {conductivity: 12 W/(m*K), youngs_modulus: 22 GPa, poissons_ratio: 0.25, expansion: 4.5 um/(m*K)}
  silicon_carbide: {conductivity: 120 W/(m*K), youngs_modulus: 400 GPa, poissons_ratio: 0.16, expansion: 4 um/(m*K)}

grooves:   # in the ring's face; `at` is the r where the opening starts
  - {shape: trapezoid, at: 27.25 mm, opening: 1.5 mm, depth: 1 mm, floor: 0.75 mm}
# spiral: {pitch: 2 mm, shape: triangle, at: 25.5 mm, opening: 1 mm, depth: 0.8 mm}

service: {face_pressure: 0.5 MPa, speed: 3000 rpm, friction: 0.07}
fluid: {temperature: 40 degC, convection: 10000 W/(m^2*K), wets: [outer, grooves]}
# boundaries:   # a side that is neither wetted nor listed here is insulated
#   inner: {convection: 50 W/(m^2*K), ambient: 25 degC}
face_temperature_limit: 90 degC

grid: {spacing: 0.05 mm}
probes: [{name: thermocouple, r: 28 mm, z: 10 mm}]
profiles: [{z: 7.5 mm}]
distortion: {stress_free: 20 degC}   # the faces' coning and the thermal stress, by finite elements
