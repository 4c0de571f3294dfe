kind: fatigue
source:
  kind: solid
  model: plane_stress
  thickness: 5 mm
  parts: {strip: {material: C45, outline: [{rectangle: {width: 100 mm, height: 20 mm}}]}}
  supports: [{at: left, hold: x}, {at: [-50 mm, 0 mm], hold: y}]
  loads: [{at: right, force: {x: 25 kN}}]
  mesh: {size: 20 mm}
cycle: {ratio: -1}
required_life: 1e5 cycles
mean_stress: goodman
curves:
  C45: {points: [[1e3, 560 MPa], [1e6, 280 MPa]], endurance_limit: 280 MPa, tensile_strength: 620 MPa, strength_reduction: 1.4}
