# A feeder's drum on the cycloid stage of ../cycloid-stage.yaml, which is solved first for its
# ratio, stiffness and play. All values are assumed.
kind: drive
masses:
  - {name: rotor, inertia: 12 kg*cm^2}
  - {name: crank, inertia: 2 kg*cm^2, friction: 0.1 N*m}
  - {name: drum, disc: {diameter: 240 mm, bore: 200 mm, length: 300 mm, material: steel}}
links:
  - {name: coupling, from: rotor, to: crank, stiffness: 300 N*m/rad, damping_ratio: 8 %, slip_torque: 6 N*m}
  - {name: reducer, from: crank, to: drum, cycloid: ../cycloid-stage.yaml, damping_ratio: 3 %, efficiency: 0.9}
motor:
  type: curve
  drives: rotor
  curve: [[0 rpm, 4.2 N*m], [600 rpm, 3.9 N*m], [1200 rpm, 5 N*m], [1400 rpm, 3.4 N*m], [1500 rpm, 0 N*m]]
loads:
  - {at: drum, by_time: {file: feeder-load.csv}, repeat: true, passive: true}
duration: 2 s
