# Larvae last for months on a cool, moist pasture, and for a week or two in the heat of summer.
version: 1
name: pasture_mortality
description: Share of the infective larvae on pasture that are lost in a day.
source: >-
  Literature: 0.009 a day on English herbage (Grenfell, Smith and Anderson 1986), taken as the
  rate when cool and moist. The rest is assumed, so that larvae are fewest in a Pampas summer.
type: mamdani

inputs:
  temperature:
    description: Mean air temperature of the day.
    unit: °C
    range: [-60, 60]
    terms:
      hard_frost: {trapezoid: [-60, -60, -10, -2]}
      cool: {trapezoid: [-10, -2, 9, 16]}
      mild: {triangle: [9, 16, 23]}
      warm: {triangle: [16, 23, 32]}
      hot: {trapezoid: [23, 32, 60, 60]}
  dryness:
    description: How dry the dung and the sward are this morning, from 0, soaked, to 1, parched.
    range: [0, 1]
    default: 0.2
    terms:
      moist: {trapezoid: [0, 0, 0.45, 0.8]}
      dry: {trapezoid: [0.45, 0.8, 1, 1]}

outputs:
  pasture_mortality:
    unit: 1/day
    range: [0, 0.3]
    terms:
      low: {triangle: [0, 0.01, 0.02]}          # literature
      moderate: {triangle: [0.01, 0.02, 0.03]}  # assumed, as are the rest
      raised: {triangle: [0.025, 0.035, 0.045]}
      high: {triangle: [0.09, 0.1, 0.11]}
      very_high: {triangle: [0.14, 0.15, 0.16]}

rules:
  - grid:
      - [temperature / dryness, moist,     dry]
      - [hard_frost,            moderate,  moderate]
      - [cool,                  low,       low]
      - [mild,                  moderate,  raised]
      - [warm,                  high,      very_high]
      - [hot,                   very_high, very_high]

expect:
  - pasture_mortality is about 0.009 within 0.002 when temperature is from 0 to 9
  - pasture_mortality is at least 0.1 when temperature is at least 23
