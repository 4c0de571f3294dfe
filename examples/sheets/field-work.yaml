# The draught, power, travel, output and fuel of a tractor and its implement.
kind: field_work

width: 2.8 m
speed: 8 km/h
specific_draught: 1.2 kN/m
implement_weight: 11 kN
tractor_weight: 42 kN
slope: 3 %                 # the default is 0
take_off_power: 40 kW      # the default is 0
engine_power: 75 kW        # optional: checks the engine
crop_yield: 5 t/ha         # optional: for the feed

field_area: 30 ha
run_length: 600 m
turning_radius: 4.5 m
exit_length: 2 m           # driven on before each turn; the default is 0

fuel:                      # optional: in one shift
  - {time: 4.8 h, rate: 15 kg/h}   # working
  - {time: 1 h, rate: 9 kg/h}      # turning
  - {time: 20 min, rate: 2 kg/h}   # idling

# The defaults:
# rolling_resistance: 0.08
# transmission_efficiency: 0.9
# grip_efficiency: 0.87
# take_off_efficiency: 0.95
# shift_time: 420 min
# lost_time: 72 min          # on preparation, servicing and rest
# turning_time_factor: 1.2   # working and turning time, over working time

# Optional, in place of the width times the speed:
# work_rate: 2.1 ha/h
