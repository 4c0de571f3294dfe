kind: solid
model: plane_stress
thickness: 5 mm
parts:
  strip: {material: metal, outline: [{polygon: {file: strip.csv}}]}
materials:
  metal: {youngs_modulus: 200 GPa, poissons_ratio: 0.25, yield_strength: 300 MPa, density: 7800 kg/m^3}
supports: [{at: edge4, hold: x}, {at: [-50 mm, 0 mm], hold: y}]
loads: [{at: edge2, force: {x: 10 kN}}]
probes: [{name: middle, at: [0 mm, 0 mm]}]
mesh: {size: 20 mm}
