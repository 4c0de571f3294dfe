kind: field_work
width: 2.8 m
speed: 8 km/h
specific_draught: 1.2 kN/m
implement_weight: 11 kN
tractor_weight: 42 kN
slope: 3 %
take_off_power: 40 kW
engine_power: 75 kW
crop_yield: 5 t/ha
field_area: 30 ha
run_length: 600 m
turning_radius: 4.5 m
exit_length: 2 m
fuel:
  - {time: 4.8 h, rate: 15 kg/h}
  - {time: 1 h, rate: 9 kg/h}
  - {time: 20 min, rate: 2 kg/h}
