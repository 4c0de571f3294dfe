# A bronze bushing bonded in a steel housing, and warmed by friction in its bore.
# The temperatures are solved first, and then the stress that they cause.
# The slice is held flat, as if the bushing were long.
kind: solid
model: axisymmetric    # x is the radius, and y the axis
parts:
  bushing:
    material: bronze
    outline: {rectangle: {from: [15 mm, 0 mm], to: [19 mm, 10 mm]}}
  housing:
    material: structural_steel
    outline: {rectangle: {from: [19 mm, 0 mm], to: [35 mm, 10 mm]}}
heat:
  - {at: bushing.left, power: 3 W}
  - {at: housing.right, convection: 60 W/(m^2*K), ambient: 20 degC}
supports:
  - {at: {y: 0 mm}, hold: normal}
  - {at: {y: 10 mm}, hold: normal}
loads: [{temperature: solved, stress_free: 20 degC}]
probes: [{name: bore, at: [15 mm, 5 mm]}]
