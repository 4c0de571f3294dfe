kind: rod_coupling
torque: 250 N*m
allowable_stress: 1200 MPa
circle_diameter: 140 mm
rod_diameter: 4 mm
