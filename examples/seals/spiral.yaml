# A lone bronze ring with a spiral groove, which the section cuts once in each turn.
# Its mate is not drawn, and is taken to carry off 40 % of the friction heat.
kind: seal
section: {inner_radius: 40 mm, radial: 12 mm, axial: 10 mm, material: bronze}
spiral: {pitch: 3 mm, at: 41 mm, shape: triangle, opening: 1.2 mm, depth: 1 mm}
service: {face_pressure: 0.4 MPa, speed: 1500 rpm, friction: 0.08, heat_share: 0.6}
fluid: {temperature: 60 degC, convection: 2500 W/(m^2*K)}
boundaries:
  back: {convection: 500 W/(m^2*K), ambient: 50 degC}
face_temperature_limit: 120 degC
grid: {spacing: 0.04 mm, axial_growth: 1.02}
profiles: [{z: 9.5 mm}]
