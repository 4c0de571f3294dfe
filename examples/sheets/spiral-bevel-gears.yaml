# Steel spiral bevel gears, on shafts at a right angle.
kind: spiral_bevel_gears

torque: 100 N*m          # on the pinion
module: 4 mm             # outer transverse
pinion_teeth: 20
wheel_teeth: 50
face_width: 31 mm
hardness: 50             # HRC, of the softer flank

allowable_bending_stress: 300 MPa   # optional: checked if it is given

# The defaults. Choose the load factors for your own accuracy and mounting.
# spiral_angle: 35 deg
# contact_safety_factor: 1.2
# contact_load_factor: 1.5
# bending_load_factor: 1.5
# contact_type_factor: 1       # what the flanks carry, over a cylindrical pair's
# bending_type_factor: 0.76    # the same for the roots

# Optional, in place of the sheet's own estimates:
# allowable_contact_stress: 900 MPa
# form_factor: 3.8
