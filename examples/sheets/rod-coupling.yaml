# An elastic coupling whose halves are joined by a ring of axial spring rods.
kind: rod_coupling

torque: 250 N*m              # nominal
allowable_stress: 1200 MPa   # of the rods, in bending

# Optional: what is left out is sized.
circle_diameter: 140 mm
rod_diameter: 4 mm
# rods: 32

# The defaults:
# safety_factor: 1.1
# service_factor: 1.6
# twist: 0.035 rad           # at the allowable stress
# length_ratio: 0.26         # half a rod's free length over the circle's diameter
# lever_ratio: 1             # below 1 for flared sockets
# youngs_modulus: 210 GPa
