# NAFEMS T4: a plate with one edge at 100 degC, one insulated and two cooled by convection.
# The published temperature at E is 18.3 degC.
kind: solid
model: plane_stress
thickness: 1 m
analysis: heat
parts:
  plate:
    material: iron
    outline: {rectangle: {from: [0 m, 0 m], to: [0.6 m, 1 m]}}
heat:
  - {at: bottom, temperature: 100 degC}
  - {at: [right, top], convection: 750 W/(m^2*K), ambient: 0 degC}
probes: [{name: E, at: [0.6 m, 0.2 m]}]
accuracy: 0.1 %
materials:
  iron: {conductivity: 52 W/(m*K)}
