# How fast a young larva grows. With the thesis's hatch and infective lengths this sets the time
# from egg to L3: about 21 days at 10 °C, 11 at 15 °C, 6 at 20 °C and 5 at 25 °C.
version: 1
name: growth_rate
description: Share of its length that a young larva gains in a day.
source: >-
  Literature: set to the development times of Rose (1961), Pandey (1972) and Young et al. (1980),
  as compiled by Rose et al. (2015). The threshold of 5 °C is assumed.
type: sugeno

inputs:
  temperature:
    description: Mean air temperature of the day.
    unit: °C
    range: [-60, 60]
    terms:
      cold: {trapezoid: [-60, -60, 5, 10]}
      cool: {triangle: [5, 10, 15]}
      mild: {triangle: [10, 15, 20]}
      warm: {triangle: [15, 20, 25]}
      very_warm: {triangle: [20, 25, 30]}
      hot: {trapezoid: [25, 30, 60, 60]}

outputs:
  growth_rate:
    unit: 1/day
    terms:
      none: 0          # assumed
      slow: 0.041      # literature, as are the rest
      steady: 0.08
      fast: 0.23
      very_fast: 0.28
      fastest: 0.36

rules:
  - if temperature is cold then growth_rate is none
  - if temperature is cool then growth_rate is slow
  - if temperature is mild then growth_rate is steady
  - if temperature is warm then growth_rate is fast
  - if temperature is very_warm then growth_rate is very_fast
  - if temperature is hot then growth_rate is fastest

expect:
  - growth_rate never falls with temperature
  - growth_rate is 0 when temperature is at most 5
