# A plate on a smooth rigid base, under a bonded, prestressed cover, after Ramsky. See docs/parts.md.
# The paper has no figures, so every size, material and load here is assumed.
kind: solid
model: axisymmetric
parts:
  plate:
    material: pom
    outline: {rectangle: {from: [0 mm, 0 mm], to: [150 mm, 10 mm]}}
  cover:
    material: steel
    outline: {rectangle: {from: [0 mm, 10 mm], to: [150 mm, 11 mm]}}
    initial_stress: {sxx: 200 MPa, szz: 200 MPa}   # radial and hoop
supports:
  - {at: plate.bottom, hold: y}
  - {at: {x: 150 mm}, hold: x}    # the held rim keeps the prestress in the cover, as in an endless plate
loads:
  - {at: {name: cover.top, x: [0 mm, 5 mm]}, pressure: 10 MPa}
  - {at: {name: cover.top, x: [0 mm, 5 mm]}, traction: {x: 3 MPa}}   # radial
large_displacement: true          # lets the prestress stiffen the cover
mesh: {size: 2 mm}
probes:
  - {name: centre, at: [0 mm, 9 mm]}
  - {at: [30 mm, 5 mm]}
  - {at: [40 mm, 5 mm]}
  - {at: [50 mm, 5 mm]}
  - {at: [60 mm, 5 mm]}
  - {at: [80 mm, 5 mm]}
  - {at: [120 mm, 5 mm]}
