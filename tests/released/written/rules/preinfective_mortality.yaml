# Eggs and young larvae die faster in the warm, but are then at risk for fewer days. From 10 to
# 25 °C about 5 eggs in 100 become L3, a tenth of what a laboratory culture yields: this rate also
# stands for the larvae that go into the soil, or stay where cattle will not graze.
version: 1
name: preinfective_mortality
description: Share of the eggs and young larvae that die in a day.
source: Assumed, so that egg counts reach the levels that are reported from the field.
type: sugeno

inputs:
  temperature:
    description: Mean air temperature of the day.
    unit: °C
    range: [-60, 60]
    terms:
      frost: {trapezoid: [-60, -60, -10, 0]}
      cold: {trapezoid: [-10, 0, 5, 10]}
      cool: {triangle: [5, 10, 15]}
      mild: {triangle: [10, 15, 20]}
      warm: {triangle: [15, 20, 35]}
      very_hot: {trapezoid: [20, 35, 60, 60]}

outputs:
  preinfective_mortality:
    unit: 1/day
    terms:
      very_low: 0.06   # assumed
      low: 0.13        # assumed
      moderate: 0.25   # assumed
      high: 0.38       # assumed
      very_high: 0.85  # assumed

rules:
  - if temperature is frost then preinfective_mortality is low
  - if temperature is cold then preinfective_mortality is very_low
  - if temperature is cool then preinfective_mortality is low
  - if temperature is mild then preinfective_mortality is moderate
  - if temperature is warm then preinfective_mortality is high
  - if temperature is very_hot then preinfective_mortality is very_high

expect:
  - preinfective_mortality never falls with temperature when temperature is at least 5
  - preinfective_mortality never rises with temperature when temperature is at most 5
  - preinfective_mortality is at least 0.5 when temperature is at least 30
