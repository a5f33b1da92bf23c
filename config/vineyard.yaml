# LoRaWAN sensors behind ChirpStack, watched and not routed. docs/watching.md walks through it.
#   ./perennial run config/vineyard.yaml --advise --broker tcp://127.0.0.1:1883
version: 1
site: vineyard
sources: [chirpstack]
discovery: {max_nodes: 500}
report_s: 20min

# What most nodes have. The draws are first guesses, which the readings correct.
defaults: {chemistry: lithium-thionyl, capacity_mah: 8500, idle_w: 4e-5, sense_j: 0.3}

# Only the exceptions need listing, by DevEUI.
nodes:
  - {id: a840410000000001, chemistry: alkaline, cells: 2, capacity_mah: 2500}
  - {id: a840410000000002, mains: true}

# To have weak nodes report less often, take the payload from the device's manual, and run without
# --advise. See docs/downlinks.md.
# target_lifetime_s: 180d
# downlink: {port: 1, payload: "01 {seconds:u24}", max_interval_s: 4h}
