# Bolts or pins that fit their holes and carry a force across their shanks.
kind: fitted_bolt

force: 24 kN                    # on the whole joint
bolts: 2                        # the default is 1
diameter: 13 mm                 # of the shank
bearing_length: 8 mm            # the least that bears a bolt's force one way
yield_strength: 640 MPa
plate_yield_strength: 235 MPa   # optional: if the plates are the weaker

# The defaults:
# shear_planes: 1
# shear_factor: 0.3             # the allowable stresses over the yield strength
# bearing_factor: 0.8
