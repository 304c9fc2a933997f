# The demo's plant. Every level, date and serial number here is simulated.
id: demo
name: Demo Peaking Station (simulated)
zone: America/Chicago
envelope: {length: 240 ft, width: 140 ft, axis: 90}
background: {method: before-after}
description:
  owner: A simulated utility
  location: Nowhere; the readings come from a simulation
  turbines: Two simulated 48 MW simple-cycle gas turbines
  equipment: Air-cooled generators, inlet filter houses and exhaust stacks
  sound-control: Inlet and exhaust silencers, and turbine enclosures
  auxiliaries: Fuel-gas compressor and lube-oil coolers
  terrain: Flat grassland, with a road to the south
monitors:
  - id: p1
    name: Intake end
    kind: far-field
    bearing: 270
    distance: 400 ft
    instrument: &meter {name: Simulated meter, manufacturer: Fenceline, model: Demo, type: Class 1}
  - {id: p2, kind: far-field, bearing: 315, distance: 400 ft, instrument: *meter}
  - {id: p3, kind: far-field, bearing: 0, distance: 300 ft, instrument: *meter}
  - {id: p4, kind: far-field, bearing: 45, distance: 350 ft, instrument: *meter}
  - {id: p5, name: Exhaust end, kind: far-field, bearing: 90, distance: 250 ft, instrument: *meter}
  - {id: p6, kind: far-field, bearing: 135, distance: 400 ft, reflecting: true, instrument: *meter}
  - {id: p7, name: Road side, kind: far-field, bearing: 180, distance: 280 ft, instrument: *meter}
  - {id: p8, kind: far-field, bearing: 225, distance: 400 ft, instrument: *meter}
  - {id: house, name: Nearest residence, bearing: 200, distance: 1300 ft, instrument: *meter}
  - {id: farm, name: Farm (estimated), kind: estimate, bearing: 320, distance: 1700 ft}
limits:
  - {id: contract, level: 400ft, metric: LAeq, across: maximum, period: 15m, max: 60}
  - {id: contract-c, level: 400ft, metric: LCeq, across: average, period: 1h, max: 75}
  - id: spectrum
    level: 400ft
    metric: octaves
    across: maximum
    period: 1h
    max: {31.5: 77, 63: 75, 125: 71, 250: 66, 500: 63, 1000: 60, 2000: 57, 4000: 52, 8000: 44}
  - {preset: ferc}
