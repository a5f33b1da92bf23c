# The building of Mansourkiaie et al. (2017): a sensor on each of nine floors, above a sink.
# The paper gives neither reach nor voltage. Here a radio reaches four floors, and 1200 mAh are at 3 V.
version: 1
site: nine-floors
cycle: {period_s: 60, max_period_s: 600, radio_blocks_harvest: true}
radio:
  kind: first-order
  packet_bits: 2000
  electronics_j_per_bit: 5.0e-8
  amplifier_j_per_bit: 1.0e-10
  exponent: 2
  range_m: 14
defaults: {capacity_j: 12960, harvest_w: 3.2e-6}
nodes:
  - {id: ground, role: sink, z: 0}
  - {id: floor-1, z: 3.333333}
  - {id: floor-2, z: 6.666667}
  - {id: floor-3, z: 10}
  - {id: floor-4, z: 13.333333}
  - {id: floor-5, z: 16.666667}
  - {id: floor-6, z: 20}
  - {id: floor-7, z: 23.333333}
  - {id: floor-8, z: 26.666667}
  - {id: floor-9, z: 30}
policies: {routing: balanced, duty_cycle: as-required}
