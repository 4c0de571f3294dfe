# An L-shaped bracket, bolted by its upright and pushed down at its tip.
# Take out the fillet, and the run warns that the inner corner is a singularity.
kind: solid
model: plane_stress
thickness: 10 mm
parts:
  bracket:
    material: aluminium
    outline:
      path:            # the last edge, back to the start, is drawn for you
        - from: [0 mm, 0 mm]
        - to: [80 mm, 0 mm]
        - {to: [80 mm, 15 mm], name: tip}
        - {to: [30 mm, 15 mm], fillet: 4 mm}
        - to: [30 mm, 70 mm]
        - {to: [0 mm, 70 mm], name: top}
supports: [{at: top, hold: all}]
loads: [{at: tip, force: {y: -500 N}}]
probes: [{name: tip, at: [80 mm, 7.5 mm]}]
