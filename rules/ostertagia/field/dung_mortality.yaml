# A dry pat keeps its infective larvae under a crust for months. A moist one rots, soonest when warm.
version: 1
name: dung_mortality
description: Share of the infective larvae in dung that die in a day.
source: >-
  Assumed. Grenfell, Smith and Anderson (1986) give 0.0284 in England; in the Pampas and in winter
  rainfall regions, summer pats hold their larvae until autumn.
type: sugeno

inputs:
  temperature:
    description: Mean air temperature of the day.
    unit: °C
    range: [-60, 60]
    terms:
      cool: {trapezoid: [-60, -60, 10, 21]}
      warm: {trapezoid: [10, 21, 60, 60]}
  dryness:
    description: How dry the dung and the sward are this morning, from 0, soaked, to 1, parched.
    range: [0, 1]
    terms:
      moist: {trapezoid: [0, 0, 0.45, 0.8]}
      dry: {trapezoid: [0.45, 0.8, 1, 1]}

outputs:
  dung_mortality:
    unit: 1/day
    terms:
      very_low: 0.003  # assumed, as are the rest
      low: 0.0095
      moderate: 0.023

operators: {and: product}

rules:
  - if dryness is dry and temperature is cool then dung_mortality is very_low
  - if dryness is dry and temperature is warm then dung_mortality is very_low
  - if dryness is moist and temperature is cool then dung_mortality is low
  - if dryness is moist and temperature is warm then dung_mortality is moderate

expect:
  - dung_mortality never rises with dryness
  - dung_mortality never falls with temperature
