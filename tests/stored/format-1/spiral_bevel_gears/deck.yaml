kind: spiral_bevel_gears
torque: 100 N*m
module: 4 mm
pinion_teeth: 20
wheel_teeth: 50
face_width: 31 mm
hardness: 50
allowable_bending_stress: 300 MPa
