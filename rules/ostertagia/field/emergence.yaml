# Sheltering larvae come back up when the sward is moist and the heat is over, mostly in autumn.
version: 1
name: emergence
description: Share of the infective larvae in the soil that return to the pasture in a day.
source: Assumed, so that larvae from spring eggs return in autumn, as on the Tandil plots.
type: sugeno

inputs:
  temperature:
    description: Mean air temperature of the day.
    unit: °C
    range: [-60, 60]
    terms:
      cool: {trapezoid: [-60, -60, 10, 16]}
      mild: {triangle: [10, 16, 21]}
      warm: {trapezoid: [16, 21, 60, 60]}
  dryness:
    description: How dry the dung and the sward are this morning, from 0, soaked, to 1, parched.
    range: [0, 1]
    terms:
      moist: {trapezoid: [0, 0, 0.45, 0.8]}
      dry: {trapezoid: [0.45, 0.8, 1, 1]}

outputs:
  emergence:
    unit: 1/day
    terms:
      none: 0
      slow: 0.02       # assumed
      steady: 0.06     # assumed

operators: {and: product}

rules:
  - grid:
      - [temperature / dryness, moist,  dry]
      - [cool,                  steady, none]
      - [mild,                  slow,   none]
      - [warm,                  none,   none]

expect:
  - emergence never rises with dryness
  - emergence is 0 when dryness is at least 0.8
