# The motion of a mulcher's rotor, and the torque that drives it.
kind: rotor

speed: 1800 rpm
radius: 250 mm                 # to the knives' tips
travel_speed: 8 km/h
knives: 2                      # in one plane of cut; the default is 1

least_tip_speed: 40 m/s        # optional: each is checked if it is given
greatest_cut_length: 50 mm

take_off_power: 40 kW          # optional: for the torques
take_off_speed: 540 rpm
