# Larvae last for months on a cool pasture, and for a week or two in the heat of summer.
# "Lost" includes those that are alive but no longer within reach of a grazing animal.
version: 1
name: pasture_mortality
description: Share of the infective larvae on pasture that are lost in a day.
source: >-
  Literature: 0.009 a day on English herbage (Grenfell, Smith and Anderson 1986), taken as the
  rate when cool. The rest is assumed, so that larvae are fewest in a Pampas summer.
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

outputs:
  pasture_mortality:
    unit: 1/day
    range: [0, 0.3]
    terms:
      low: {triangle: [0, 0.01, 0.02]}          # literature
      moderate: {triangle: [0.01, 0.025, 0.04]} # assumed, as are the rest
      high: {triangle: [0.06, 0.08, 0.1]}
      very_high: {triangle: [0.13, 0.16, 0.19]}

rules:
  - if temperature is hard_frost then pasture_mortality is moderate
  - if temperature is cool then pasture_mortality is low
  - if temperature is mild then pasture_mortality is moderate
  - if temperature is warm then pasture_mortality is high
  - if temperature is hot then pasture_mortality is very_high

expect:
  - pasture_mortality never falls with temperature when temperature is at least 0
  - pasture_mortality is about 0.009 within 0.002 when temperature is from 0 to 9
