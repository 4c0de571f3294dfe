# A thick cylinder is pressed until it has yielded half way through its wall, and let go.
# That leaves its bore in compression. The slice is held flat, as if the cylinder were long.
# Hill's solution, with k = 650 MPa / sqrt(3), gives the 468.5 MPa that takes the front to a radius of 15 mm.
kind: solid
model: axisymmetric    # x is the radius, and y the axis
parts:
  tube:
    material: steel
    outline: {rectangle: {from: [10 mm, 0 mm], to: [20 mm, 2 mm]}}
materials:
  steel: {yield_strength: 650 MPa, tangent_modulus: 0 GPa, allowed_plastic_strain: 2 %}
supports:
  - {at: [top, bottom], hold: y}
steps:
  - {name: press, loads: [{at: left, pressure: 468.5 MPa}]}
  - {name: release, increments: 2}
probes:
  - {name: bore, at: [10 mm, 1 mm]}
  - {name: outside, at: [20 mm, 1 mm]}
