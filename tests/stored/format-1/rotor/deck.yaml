kind: rotor
speed: 1800 rpm
radius: 250 mm
travel_speed: 8 km/h
knives: 2
least_tip_speed: 40 m/s
greatest_cut_length: 50 mm
take_off_power: 40 kW
take_off_speed: 540 rpm
