# NAFEMS T2: a bar with one end at 1000 K and the other radiating.
# The published temperature of that end is 927.0 K, which is 653.85 degC.
kind: solid
model: plane_stress
thickness: 10 mm
analysis: heat
parts:
  bar:
    material: iron
    outline: {rectangle: {from: [0 m, 0 m], to: [0.1 m, 0.01 m]}}
heat:                  # the other faces are insulated
  - {at: left, temperature: 1000 K}
  - {at: right, emissivity: 0.98, ambient: 300 K}
probes: [{name: B, at: [0.1 m, 0.005 m]}]
accuracy: 0.1 %
materials:
  iron: {conductivity: 55.6 W/(m*K)}
