# The speed, power and torque of each shaft, from a turntable back to its motor.
kind: power_train

stages:                  # from the motor on; shaft 1 is the motor's
  - {ratio: 2, efficiency: 0.95}
  - {ratio: 3.15, efficiency: 0.98}
  - {ratio: 5, efficiency: 0.97, bearing_efficiency: 0.99}   # the default

output_speed: 46 rpm
output_torque: 900 N*m   # of the work
# output_power: 0 kW     # of the work too; the two add
motor_power: 7.5 kW      # optional: checks the motor

run_up_time: 4 s         # optional: adds the torque to accelerate the output
table_mass: 500 kg       # as a solid disc
table_radius: 600 mm
inertia: 20 kg*m^2       # whatever else is on the output shaft

# Optional, for the step ratio of a gearbox:
# least_speed: 12.5 rpm
# greatest_speed: 560 rpm
# speed_steps: 12
