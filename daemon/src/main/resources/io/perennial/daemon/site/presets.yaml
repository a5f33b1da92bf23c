# Each preset is an entry of a site file's `sources`. docs/sources.md explains the keys.

chirpstack:
  topic: "application/+/device/{node}/event/+"
  id_style: lower-case
  # Uplinks, joins and status answers. The server makes the other events itself.
  only: [{fCnt: "*"}, {object: "*"}, {devAddr: "*"}, {batteryLevel: "*"}, {margin: "*"}]
  node: deviceInfo.devEui
  time: time
  counter: fCnt
  battery:
    - field: batteryLevel
      unit: percent
      ignore: [{externalPowerSource: true}, {batteryLevelUnavailable: true}]
    - object
  temperature: object

things-stack:
  topic: "v3/+/devices/{node}/up"
  ignore: {simulated: true}
  node: end_device_ids.device_id
  time: [received_at, uplink_message.received_at]
  counter: uplink_message.f_cnt
  counter_omits_zero: true
  battery:
    - uplink_message.decoded_payload
    - uplink_message.normalized_payload.0
    - field: uplink_message.last_battery_percentage.value
      unit: percent
      measured: uplink_message.last_battery_percentage.received_at
  temperature: uplink_message.decoded_payload

zigbee2mqtt:
  format: zigbee2mqtt
  topic: "zigbee2mqtt/{node...}"
  battery:
    - {field: battery, unit: percent}
    # A plug's `voltage` is that of the mains, in volts.
    - {field: voltage, unit: mV, min: 1000}
    - battery_voltage
  temperature: [temperature, device_temperature]

meshtastic:
  topic: "msh/#/2/json/+/+"
  ignore: {type: [sendtext, sendposition]}
  node: from
  id_style: meshtastic
  time: timestamp
  message_id: id
  battery:
    - field: payload.battery_level
      unit: percent
      max: 100 # 101 is charging, or no battery
      only: {type: telemetry}
      ignore: {payload.battery_level: 0, payload.voltage: [0, -0.001]}
    - field: payload.voltage
      unit: V
      # Environment telemetry has a `voltage` too: that of a sensor.
      only:
        - {type: telemetry, payload.battery_level: "*"}
        - {type: telemetry, payload.uptime_seconds: "*"}
      ignore: {payload.battery_level: 101}
  temperature: {field: payload.temperature, only: {type: telemetry}}

senml:
  format: senml
  topic: "senml/#"
  battery:
    - .
    - {field: voltage, max: 15}
  temperature: .

smartmesh:
  format: smartmesh
  only: [{hr: "*"}, {name: eventMoteOperational}]
  leaving: {name: eventMoteLost}
  node: [mac, fields.macAddress]
  id_style: lower-case
  battery: {field: hr.Device.batteryVoltage, unit: mV}
  temperature: hr.Device.temperature
  neighbours:
    {field: hr.Neighbors.neighbors, id: mac, attempts: numTxPackets, failures: numTxFailures}

sparkplug:
  format: sparkplug
  topic: "spBv1.0/#"
  battery: .
  temperature: .
