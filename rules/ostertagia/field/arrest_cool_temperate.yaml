# Where winters are cold, larvae that are chilled for some weeks while the days shorten arrest when
# eaten, and winter inside the animal.
version: 1
name: arrest_cool_temperate
description: Share of the settled larvae that arrest (hypobiosis).
source: >-
  Literature for the rise with cold in autumn (GLOWORM-META, Ingle and Rose Vineer), with the causes
  of Chaparro (2011, chapter V). The shares are assumed; tracer calves had up to 0.9 in November.
type: sugeno

inputs:
  season:
    description: Day of the year in the south. In the north, 1 is 3 July and 183 is 1 January.
    range: [0, 365]
    cyclic: true
    terms:
      autumn: {trapezoid: [0, 60, 170, 250]}    # the days are shortening: September to December
  temperature:
    description: Mean air temperature of the day.
    unit: °C
    range: [-60, 60]
    terms:
      chilly: {trapezoid: [-60, -60, 9, 16]}
      mild: {trapezoid: [9, 16, 60, 60]}
  exposure:
    description: Time that the larvae have spent on the herbage.
    unit: weeks
    range: [0, 26]
    default: 4
    terms:
      fresh: {trapezoid: [0, 0, 1, 4]}
      conditioned: {trapezoid: [1, 4, 26, 26]}
  day_length:
    unit: h
    range: [0, 24]
    default: 10.5
    terms:
      short: {trapezoid: [0, 0, 10.5, 13]}
      long: {trapezoid: [10.5, 13, 24, 24]}

outputs:
  arrest:
    unit: share
    terms:
      few: 0.04        # assumed, as are the rest
      some: 0.25
      many: 0.5
      most: 0.75

operators: {and: product}

rules:
  - if season is not autumn then arrest is few
  - if season is autumn and day_length is long then arrest is few
  - if season is autumn and day_length is short and temperature is mild
    then arrest is some
  - if season is autumn and day_length is short and temperature is chilly and exposure is fresh
    then arrest is many
  - if season is autumn and day_length is short and temperature is chilly and exposure is conditioned
    then arrest is most

expect:
  - arrest never falls with exposure
  - arrest never rises with temperature
  - arrest never rises with day_length
  - arrest is at most 0.05 when season is from 250 to 365
  - arrest is at least 0.7 when exposure is 6 and temperature is 7 and day_length is 9 and season is 135
