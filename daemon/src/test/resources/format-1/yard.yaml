version: 1
site: yard
cycle: {period_s: 30, max_period_s: 600}
radio: {kind: per-packet, tx_j: 1.6e-4, rx_j: 1e-4}
report_s: 3600
defaults: {capacity_j: 20000, idle_w: 1.5e-5}
nodes:
  - {id: gw, role: sink}
  - {id: solar, capacity_j: 500, panel_m2: 4.0e-4}
  - {id: cells, chemistry: alkaline, cells: 2, group: pier}
  - {id: leaf, group: pier}
links:
  - {from: solar, to: gw, delivery: 0.9}
  - {from: cells, to: gw, delivery: 0.9}
  - {from: leaf, to: solar, delivery: 0.8}
  - {from: leaf, to: cells, delivery: 0.8}
