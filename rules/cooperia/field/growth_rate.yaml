# Cooperia needs more warmth than Ostertagia to start. With the thesis's lengths, the time from egg
# to L3 is about 55 days at 8 °C, 22 at 10 °C, 10 at 15 °C, 7 at 20 °C and 5 from 25 °C.
version: 1
name: growth_rate
description: Share of its length that a young larva gains in a day.
source: >-
  Literature: set to half development in 56 days at 8 °C and 5 at 32 °C (Sauermann, Massey
  University thesis), and between those to GLOWORM-META's line (Ingle and Rose Vineer).
type: sugeno

inputs:
  temperature:
    description: Mean air temperature of the day.
    unit: °C
    range: [-60, 60]
    terms:
      cold: {trapezoid: [-60, -60, 6.7, 10]}
      cool: {triangle: [6.7, 10, 15]}
      mild: {triangle: [10, 15, 20]}
      warm: {triangle: [15, 20, 25]}
      hot: {trapezoid: [20, 25, 60, 60]}

outputs:
  growth_rate:
    unit: 1/day
    terms:
      none: 0          # assumed
      slow: 0.04       # literature, as are the rest
      steady: 0.095
      fast: 0.2
      very_fast: 0.28

rules:
  - if temperature is cold then growth_rate is none
  - if temperature is cool then growth_rate is slow
  - if temperature is mild then growth_rate is steady
  - if temperature is warm then growth_rate is fast
  - if temperature is hot then growth_rate is very_fast

expect:
  - growth_rate never falls with temperature
  - growth_rate is 0 when temperature is at most 6
