# Eggs and young larvae die faster in the warm, but are then at risk for fewer days; a pat that dries
# out kills more. Far fewer become L3 than in a laboratory culture: this rate also stands for the
# larvae that stay where cattle will not graze.
version: 1
name: preinfective_mortality
description: Share of the eggs and young larvae that die in a day.
source: Assumed, so that egg counts and pasture larvae reach the levels and seasons of the field.
type: sugeno

inputs:
  temperature:
    description: Mean air temperature of the day.
    unit: °C
    range: [-60, 60]
    terms:
      cold: {trapezoid: [-60, -60, 5, 10]}
      cool: {trapezoid: [5, 10, 15, 20]}
      warm: {triangle: [15, 20, 35]}
      very_hot: {trapezoid: [20, 35, 60, 60]}
  dryness:
    description: How dry the dung and the sward are this morning, from 0, soaked, to 1, parched.
    range: [0, 1]
    default: 0.2
    terms:
      moist: {trapezoid: [0, 0, 0.45, 0.8]}
      dry: {trapezoid: [0.45, 0.8, 1, 1]}

outputs:
  preinfective_mortality:
    unit: 1/day
    terms:
      very_low: 0.125  # assumed, as are the rest
      low: 0.135
      moderate: 0.19
      high: 0.38
      higher: 0.52
      very_high: 0.85

operators: {and: product}

rules:
  - grid:
      - [temperature / dryness, moist,     dry]
      - [cold,                  very_low,  low]
      - [cool,                  low,       moderate]
      - [warm,                  high,      higher]
      - [very_hot,              very_high, very_high]

expect:
  - preinfective_mortality never falls with temperature
  - preinfective_mortality never falls with dryness
  - preinfective_mortality is at least 0.5 when temperature is at least 30
