asyncapi: 3.0.0
info:
  title: Perennial
  version: "1"
  description: |
    The MQTT topics between a Perennial daemon and a site's gateway. The operations are the daemon's: a gateway sends
    what the daemon receives. Every payload is one JSON object in UTF-8.
defaultContentType: application/json

servers:
  embedded:
    host: 127.0.0.1:1883
    protocol: mqtt
    protocolVersion: 3.1.1
    description: The daemon's own broker. With `--broker` it uses yours.

channels:
  report:
    address: perennial/v1/{site}/{node}/report
    parameters:
      site: {$ref: "#/components/parameters/site"}
      node: {$ref: "#/components/parameters/node"}
    messages:
      report:
        summary: A node's account of its energy
        payload: {$ref: schemas/report.schema.json}
        examples:
          - payload: {seq: 17, boot: 3, energy_j: 181.5, neighbours: [{id: gw, delivery: 0.91}]}
  event:
    address: perennial/v1/{site}/{node}/event
    parameters:
      site: {$ref: "#/components/parameters/site"}
      node: {$ref: "#/components/parameters/node"}
    messages:
      event:
        summary: A node leaves, has a new battery, or asks to send a burst or a stream
        payload: {$ref: schemas/event.schema.json}
        examples:
          - payload: {type: burst, bytes: 2000}
          - payload: {type: stream}
          - payload: {type: battery-replaced}
  schedule:
    address: perennial/v1/{site}/{node}/schedule
    description: An empty payload clears the retained schedule of a node that has been removed from the site file.
    parameters:
      site: {$ref: "#/components/parameters/site"}
      node: {$ref: "#/components/parameters/node"}
    messages:
      schedule:
        summary: What one node is to do, and from when
        payload: {$ref: schemas/schedule.schema.json}
  transfer:
    address: perennial/v1/{site}/{node}/transfer
    parameters:
      site: {$ref: "#/components/parameters/site"}
      node: {$ref: "#/components/parameters/node"}
    messages:
      burst:
        summary: The answer to a burst
        payload: {$ref: schemas/transfer.schema.json}
      stream:
        summary: The answer to a stream
        payload: {$ref: schemas/stream.schema.json}
  status:
    address: perennial/v1/{site}/status
    parameters:
      site: {$ref: "#/components/parameters/site"}
    messages:
      status:
        summary: Whether the daemon is listening. It is also the daemon's last will
        payload: {$ref: schemas/status.schema.json}

operations:
  receiveReport:
    action: receive
    channel: {$ref: "#/channels/report"}
    bindings: {mqtt: {qos: 1}}
  receiveEvent:
    action: receive
    channel: {$ref: "#/channels/event"}
    bindings: {mqtt: {qos: 1}}
  sendSchedule:
    action: send
    channel: {$ref: "#/channels/schedule"}
    bindings: {mqtt: {qos: 1, retain: true}}
  sendTransfer:
    action: send
    channel: {$ref: "#/channels/transfer"}
    bindings: {mqtt: {qos: 1, retain: false}}
  sendStatus:
    action: send
    channel: {$ref: "#/channels/status"}
    bindings: {mqtt: {qos: 1, retain: true}}

components:
  parameters:
    site:
      description: The site's name in its file.
    node:
      description: The node's id. Characters that a topic cannot hold are percent-encoded.
