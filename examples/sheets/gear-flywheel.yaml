# The lightest pair of gears whose own inertia replaces a flywheel.
kind: gear_flywheel

inertia: 0.5 kg*m^2                 # of the flywheel
greatest_wheel_diameter: 600 mm     # optional

# Each list is one value or several. What is left out is the standard series.
ratios: 2.5
modules: [3 mm, 4 mm, 5 mm, 6 mm]   # those that are strong enough
# helix_angles: [0 deg, 12 deg]
# width_factors: [0.2, 0.25]        # the face width over the centre distance

# The defaults:
# on_wheel_shaft: false             # the flywheel would be on the pinion's
# density: 7820 kg/m^3
# least_pinion_teeth: 17
# most_pinion_teeth: 100
