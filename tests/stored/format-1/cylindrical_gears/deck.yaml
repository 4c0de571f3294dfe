kind: cylindrical_gears
torque: 120 N*m
speed: 960 rpm
module: 3 mm
pinion_teeth: 24
wheel_teeth: 76
face_width: 55 mm
helix_angle: 12 deg
allowable_contact_stress: 600 MPa
allowable_bending_stress: 280 MPa
