# The sizes, forces and stresses of a pair of spur or helical gears.
kind: cylindrical_gears

torque: 120 N*m          # on the pinion
speed: 960 rpm           # of the pinion
module: 3 mm
pinion_teeth: 24
wheel_teeth: 76
face_width: 55 mm
helix_angle: 12 deg      # leave it out for spur gears

allowable_contact_stress: 600 MPa   # optional: each is checked if it is given
allowable_bending_stress: 280 MPa

# The defaults. Choose the load factors for your own accuracy and mounting.
# sharing_factor: 1.1    # among the teeth in mesh
# face_factor: 1.1       # across the face
# dynamic_factor: 1.1    # for spur gears to 5 m/s, and helical ones to 10
# material_factor: 275   # for steel on steel

# Optional, in place of the sheet's own estimates:
# bending_load_factor: 1.4
# zone_factor: 1.73
# contact_ratio_factor: 0.78
# form_factor: 3.9
