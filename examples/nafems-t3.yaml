# NAFEMS T3: a bar with one end at 0 degC and the other at 100 sin(pi t / 40 s) degC.
# The published temperature at x = 0.08 m after 32 s is 36.60 degC.
kind: solid
model: plane_stress
thickness: 10 mm
analysis: heat
transient: {duration: 32 s, initial_temperature: 0 degC}
parts:
  bar:
    material: iron
    outline: {rectangle: {from: [0 m, 0 m], to: [0.1 m, 0.01 m]}}
heat:
  - {at: left, temperature: 0 degC}
  - {at: right, temperature: {file: nafems-t3.csv}}
probes: [{name: C, at: [0.08 m, 0.005 m]}]
accuracy: 0.1 %
materials:
  iron: {conductivity: 35 W/(m*K), specific_heat: 440.5 J/(kg*K), density: 7200 kg/m^3}
