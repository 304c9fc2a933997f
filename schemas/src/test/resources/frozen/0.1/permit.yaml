# Every kind of limit, on a plant that runs for days at a time. The figures are made up; use your permit's.
id: hillside
name: Hillside Generating Station
zone: America/New_York
envelope: {length: 90 m, width: 45 m, axis: 20}
background: {method: same-hour}
day-parts: {day: "07:00", evening: "18:00", night: "22:00"}

monitors:
  - {id: north, kind: far-field, bearing: 0, distance: 120 m}
  - {id: south, kind: far-field, bearing: 180, distance: 50 m, agreed: true, reflecting: true}
  - id: school
    background: {LAeq: 41, L90: 36}
    instrument: {type: Class 1, calibrated: 2026-04-01}
  - {id: farm, kind: estimate, bearing: 10, distance: 700 m}
  - {id: turbine-hall, kind: near-field}

limits:
  - {id: contract, level: 400ft, across: average, period: 15m, max: 59, tolerance: 1, min-load: 40 MW}
  - {id: spectrum, level: 400ft, metric: octaves, across: loudest, max: {31.5: 77, 63: 74, 125: 69}}
  - {id: weekend, metric: L10, max: 55, hours: "22:00-08:00", days: [sat, sun], monitors: [school]}
  - {id: bangs, metric: LAFmax, period: 1m, max: 75, monitors: [school]}
  - {id: evening, metric: Lden, max: 58, precision: 0.1, monitors: [school]}
  - {id: rise, above-background: L90, max: 10, monitors: [school]}
  - {id: whine, level: running, metric: tones, monitors: [school]}
  - {id: rumble, level: plant, metric: low-frequency, monitors: [school]}
  - {preset: ferc}
  - {preset: near-field-85}
  - {preset: osha-action}
