# A steel roller pressed on an aluminium block: the NAFEMS contact benchmark.
# Hertz gives a peak pressure of 3585 MPa over a half-width of 6.21 mm.
# Half is drawn, so it takes half of the 35 kN on each millimetre.
kind: solid
model: plane_strain
thickness: 1 mm
parts:
  roller:
    material: steel
    outline:
      path:
        - from: [0 mm, 0 mm]
        - {to: [50 mm, 50 mm], centre: [0 mm, 50 mm], name: tread}
        - {to: [0 mm, 100 mm], centre: [0 mm, 50 mm], name: crown}
  block:
    material: aluminium
    outline: {rectangle: {from: [0 mm, -200 mm], to: [100 mm, 0 mm]}}
materials:
  aluminium: {youngs_modulus: 70 GPa, poissons_ratio: 0.3}
contacts:
  - {between: [roller.tread, block.top]}
supports:
  - {at: {x: 0 mm}, hold: x, name: symmetry}
  - {at: block.bottom, hold: y}
loads:
  - {at: {name: roller.crown, x: [0 mm, 20 mm]}, force: {y: -17.5 kN}}
