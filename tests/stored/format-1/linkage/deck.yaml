kind: linkage
ground: {O: [0 mm, 0 mm]}
links:
  - name: crank
    points: [O, A]
    length: 50 mm
    mass: 2 kg
    centre_of_mass: 10 mm
    inertia: 4000 kg*mm^2
    angle: 0 deg
  - name: rod
    points: [A, B]
    length: 150 mm
    mass: 0.6 kg
    centre_of_mass: 50 mm
    inertia: 2000 kg*mm^2
  - {name: slider, points: [B], mass: 0.8 kg}
joints:
  - {name: guide, type: sliding, link: slider, slides_on: ground, through: O, direction: 0 deg}
near: {B: [200 mm, 0 mm]}
inputs:
  - {link: crank, speed: 1500 rpm}
turns: 1
continued_fraction: [1, 2, 3]
