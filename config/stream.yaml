# A camera that streams across a 40 m yard, with the power-controlled radio. See docs/streams.md.
version: 1
site: yard
cycle: {period_s: 60}
radio:
  kind: power-controlled
  exponent: 3
  noise_dbm: -60
  sinr_db: 5
  coding: convolutional-soft
  max_power_dbm: 10
  amplifier_efficiency: 0.6
defaults: {capacity_j: 5000, role: relay}
nodes:
  - {id: camera, role: sensor, x: 0, y: 0}
  - {id: gate, x: 11, y: 4}
  - {id: shed, x: 5, y: 16}
  - {id: mast, x: 22, y: 19}
  - {id: tank, x: 33, y: 14}
  - {id: wall, x: 27, y: 34}
  - {id: gw, role: sink, x: 40, y: 40}
