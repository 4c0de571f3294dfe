kind: ring_weld
diameter: 100 mm
allowable_stress: 95 MPa
leg: 6 mm
torque: 3 kN*m
bending_moment: 2 kN*m
