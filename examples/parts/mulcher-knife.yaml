# The knife of a crop mulcher, after Ruban (2020): held at its pivot hole, with 1000 N on its edge.
# The thesis gives the load, the support and the yield strength, but no shape. See docs/parts.md.
kind: solid
model: plane_stress
thickness: 10 mm                      # assumed
parts:
  knife:
    material: knife_steel
    outline:
      - path:                         # assumed: 60 mm wide, and 120 mm from the pivot to the tip
          - from: [-30 mm, 0 mm]
          - to: [-30 mm, -70 mm]
          - {to: [-30 mm, -120 mm], name: edge}   # assumed: 50 mm long, and drawn without its bevel
          - to: [30 mm, -120 mm]
          - to: [30 mm, 0 mm]
          - {to: [-30 mm, 0 mm], via: [0 mm, 30 mm]}
      - subtract: {circle: {diameter: 18 mm}, name: pivot}   # assumed to fit the thesis's 18 mm bolt
materials:
  knife_steel: {youngs_modulus: 210 GPa, poissons_ratio: 0.3, yield_strength: 530 MPa}   # the first two are assumed
supports: [{at: pivot, hold: all}]
loads: [{at: edge, force: {x: 1000 N}}]   # assumed to act along the cut, in the knife's plane
accuracy: 1 %
