# An agent file to start from. `fenceline check` finds mistakes, and `fenceline agent` runs it.
site: riverside

# The server's MQTT broker. From another machine, use TLS and a login:
#   broker: {url: "ssl://noise.example.org:8883", username: p1, password-env: FENCELINE_MQTT_PASSWORD}
broker: tcp://127.0.0.1:1883

# Readings wait here until the server has stored them.
spool: {folder: spool, keep: 30d}

sources:
  - id: p1              # a monitor of the site file
    follow: logs        # a meter's log, or a folder of them, which may still be growing
    zone: America/Chicago

  # A microphone: arecord -t raw -f S24_3LE -r 48000 | fenceline agent agent.yaml
  # - {id: house, microphone: stdin, rate: 48 kHz, bits: 24, full-scale: 128.1}

  # Weather, and a turbine's state, from their own logs:
  # - {id: mast, kind: weather, follow: weather.csv, zone: America/Chicago}
  # - {id: gt1, kind: plant, follow: gt1.csv, zone: America/Chicago}
