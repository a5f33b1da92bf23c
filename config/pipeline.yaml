# Leak microphones along a pipeline, with a gateway at either end. One channel and a short
# period leave too few slots for each link to have its own, so distant links share them.
version: 1
site: pipeline
cycle: {period_s: 0.3, slot_s: 0.01, channels: 1}
radio:
  kind: power-controlled
  exponent: 3.5
  noise_dbm: -70
  target_ber: 1.0e-6 # on each hop; in place of sinr_db
  coding: convolutional-soft
  power_levels_dbm: [-18, -15, -12, -9, -6, -3, 0, 3, 6, 9]
  amplifier_efficiency: 0.4
defaults: {capacity_j: 20000, idle_w: 1.5e-5, y: 0}
nodes:
  - {id: west, role: sink, x: 0}
  - {id: m1, x: 35}
  - {id: m2, x: 75}
  - {id: m3, x: 110}
  - {id: m4, x: 150}
  - {id: m5, x: 195}
  - {id: m6, x: 230}
  - {id: m7, x: 270}
  - {id: m8, x: 305}
  - {id: m9, x: 350}
  - {id: m10, x: 385}
  - {id: m11, x: 425}
  - {id: m12, x: 460}
  - {id: east, role: sink, x: 500}
