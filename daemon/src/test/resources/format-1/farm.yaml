version: 1
site: farm
sources: [chirpstack, zigbee2mqtt]
discovery: {max_nodes: 9}
defaults: {capacity_j: 20000, idle_w: 5e-5, sense_j: 0.1}
report_s: 600
target_lifetime_s: 3e7
downlink: {port: 2, payload: "01 {seconds:u24}", max_interval_s: 14400}
