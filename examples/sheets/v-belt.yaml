# An open V-belt drive. The ratings come from the belt maker's catalogue.
kind: v_belt

power: 7.5 kW
speed: 1450 rpm            # of the driving pulley
driver_diameter: 140 mm
ratio: 2                   # give this, the driven diameter or both
driven_diameter: 280 mm
centre_distance: 500 mm
belt_height: 11 mm
rated_power: 2.7 kW        # of one belt on the smaller pulley
service_factor: 1.2        # the default is 1

# Optional:
# belts: 4                 # otherwise as many as are needed
# wrap_factor: 0.96        # otherwise estimated from the wrap

# The defaults:
# added_power: 0 kW        # what the maker adds to the rating for the ratio
# length_factor: 1
# sharing_factor: 0.95     # handbooks give 0.9 from four belts, 0.85 from seven
# ratio_tolerance: 4 %
# slip: 2 %
# belt_mass: 0.12 kg/m
