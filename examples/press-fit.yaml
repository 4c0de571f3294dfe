# A hub pressed on a hollow shaft. Both are drawn at the nominal 40 mm, and the fit is 0.04 mm on that diameter.
# Lame gives a pressure of 63.0 MPa, and a hoop stress of 105 MPa in the hub's bore.
kind: solid
model: axisymmetric    # x is the radius, and y the axis
parts:
  shaft:
    material: steel
    outline: {rectangle: {from: [10 mm, 0 mm], to: [20 mm, 10 mm]}}
  hub:
    material: C45
    outline: {rectangle: {from: [20 mm, 0 mm], to: [40 mm, 10 mm]}}
contacts:
  - {name: fit, between: [shaft.right, hub.left], interference: 0.02 mm}   # on the radius
supports:
  - {at: {y: 0 mm}, hold: y}
probes: [{name: bore, part: hub, at: [20 mm, 5 mm]}]
