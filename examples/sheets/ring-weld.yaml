# A fillet weld all round a tube, where it meets a plate.
kind: ring_weld

diameter: 100 mm
allowable_stress: 95 MPa   # of the weld, in shear
leg: 6 mm                  # optional: without it the least leg is found

# At least one load:
torque: 3 kN*m
bending_moment: 2 kN*m
# axial_force: 10 kN
