# Sizes a cycloid reducer by hand formulas, and writes each stage as a deck.
# Run it with:  fem run sizing.yaml
# Then check the design:  fem run sizing.results/stage-1.yaml
kind: cycloid_sizing

torque: 1200 N*m                    # the greatest, at the output
speed: 4.6 rpm                      # at the output
ratio: 315                          # up to 87 takes one stage, and more two
allowable_contact_stress: 1100 MPa  # for the flanks' fatigue
material: bearing_steel             # of the disks and the pins

# The defaults:
# disks: 2                # in each stage
# sharing_factor: 1.15    # the busier disk's torque over an equal share
# duty_factor: 0.79       # the equivalent steady torque over the greatest
# width_factor: 0.1       # a disk's width over the ring's diameter
# mesh_efficiency: 0.99   # a stage's, with its crank held

# What you have settled is taken in place of a formula's result. List every
# stage, from the output's on.
# stages:
#   - {lobes: 21, ring_diameter: 190 mm, pin_diameter: 16 mm, output_pins: 8}
#   - {lobes: 15}
