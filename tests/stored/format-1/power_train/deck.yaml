kind: power_train
stages:
  - {ratio: 2, efficiency: 0.95}
  - {ratio: 3.15, efficiency: 0.98}
  - {ratio: 5, efficiency: 0.97, bearing_efficiency: 0.99}
output_speed: 46 rpm
output_torque: 900 N*m
motor_power: 7.5 kW
run_up_time: 4 s
table_mass: 500 kg
table_radius: 600 mm
inertia: 20 kg*m^2
