# A crank-rocker with a return spring, run up from rest by a geared motor.
# Every value is assumed.
kind: linkage

ground: {O: [0 mm, 0 mm], C: [200 mm, 0 mm], M: [-90 mm, 0 mm], S: [400 mm, 100 mm]}

links:
  - {name: motor, points: [M], inertia: 0.002 kg*m^2}
  - {name: crank, points: [O, A], length: 60 mm, mass: 4 kg, centre_of_mass: 5 mm, inertia: 0.012 kg*m^2}
  - name: coupler
    points: {A: [0 mm, 0 mm], B: [180 mm, 0 mm], tip: [90 mm, 70 mm]}
    mass: 1.1 kg
    centre_of_mass: [90 mm, 20 mm]
    inertia: 0.004 kg*m^2
  - {name: rocker, points: [C, B], length: 140 mm, mass: 0.7 kg, centre_of_mass: 70 mm, inertia: 0.0012 kg*m^2}

joints:
  - {name: mesh, type: gear, links: [motor, crank], teeth: [18, 72]}

near: {B: [180 mm, 140 mm]}

inputs:
  - {link: motor, by: speed, torque: [[0 rpm, 6 N*m], [900 rpm, 5 N*m], [1200 rpm, 0 N*m], [1500 rpm, -5 N*m]]}

gravity: {y: -9.81 m/s^2}

loads:
  - {name: return, between: [S, rocker.B], stiffness: 1.5 N/mm, free_length: 150 mm}
  - {link: rocker, damping: 0.4 N*m*s/rad}

duration: 1 s
