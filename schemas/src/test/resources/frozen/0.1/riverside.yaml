# A site file to start from. docs/site-file.md lists every key; `fenceline check` finds mistakes.
id: riverside
name: Riverside Peaking Station
zone: America/Chicago

# The smallest rectangle round the sound sources. `axis` is the compass bearing of its long side.
envelope: {length: 200 ft, width: 120 ft, axis: 90}

# Where the background comes from: before-after, same-hour or fixed.
background: {method: before-after}

monitors:
  - id: p1
    kind: far-field
    bearing: 0          # from the envelope's centre
    distance: 250 ft    # from the envelope's edge
    # A surveyed background, used until the plant has been measured while off.
    background: {LAeq: 42.0}
  - id: house           # a receptor: judged where it stands
    name: Nearest residence

limits:
  - id: contract        # the plant alone, at 400 ft, at its loudest position
    level: 400ft
    metric: LAeq
    across: maximum
    period: 15m
    max: 60
  - id: night           # everything heard at the residence
    metric: LAeq
    period: 1h
    hours: 22:00-07:00
    monitors: [house]
    max: 50
  - preset: ferc        # `fenceline presets` lists them

# Who is told. Mail needs `serve --smtp`; a webhook is signed with the secret in the variable it names.
# notify:
#   - {email: duty@example.org}
#   - {webhook: "https://example.org/noise", limits: [contract], secret-env: REGULATOR_SECRET}
