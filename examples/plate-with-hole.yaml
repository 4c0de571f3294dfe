# A steel plate with a hole, pulled along its length.
# Solve it with:  fem run plate-with-hole.yaml
#
# Every quantity carries its unit: mm, in, N, kN, MPa, psi, deg, degC ...
kind: solid
model: plane_stress    # or plane_strain, axisymmetric, extruded, revolved
thickness: 5 mm
parts:
  plate:
    material: structural_steel
    outline:           # a shape, then any of union, subtract and intersect
      # A rectangle's edges are named left, right, top and bottom.
      - rectangle: {width: 200 mm, height: 100 mm}
      - subtract: {circle: {centre: [0 mm, 0 mm], diameter: 20 mm}, name: hole}
supports:              # 'at' takes a name, a point, or a position: {x: -100 mm}
  - {at: left, hold: x}                # or all, normal, [x, y]
  - {at: [-100 mm, 0 mm], hold: y}     # keeps the plate from drifting sideways
loads: [{at: right, force: {x: 20 kN}}]   # or pressure, torque, gravity ...
probes: [{at: [0 mm, 10 mm]}]             # displacement and stress at a point
accuracy: 1 %          # the mesh is refined until its estimated error meets this

# The library's values are typical. Give your own, or add a material:
# materials:
#   structural_steel: {yield_strength: 355 MPa}
