---
format: 1
kind: "seal"
section: {"radial": '100 mm', axial: &depth 10 mm}
corner_temperatures: [&hot 60 °C, *hot, 25 degC, 55 degC]
probes:
  - &first {r: 25 mm, z: *depth}
  - <<: *first
    r: >-
      2,5 мм
