# In the Pampas, larvae that lie on the pasture for some weeks of mild, lengthening days arrest when
# eaten, and so sit out the summer inside the animal. Cold or heat lessens it.
version: 1
name: arrest_pampas
description: Share of the settled larvae that arrest (hypobiosis).
source: >-
  Literature for the causes and for the timing, from late winter to January (Chaparro 2011, chapter
  V). The shares are assumed; Australian tracer calves had up to 0.8 (Overend et al. 1984).
type: sugeno

inputs:
  season:
    description: Day of the year in the south. In the north, 1 is 3 July and 183 is 1 January.
    range: [0, 365]
    cyclic: true
    terms:
      spring: {trapezoid: [172, 215, 335, 395]}    # the days are lengthening: August to November
  exposure:
    description: Time that the larvae have spent on the herbage.
    unit: weeks
    range: [0, 26]
    default: 4
    terms:
      fresh: {trapezoid: [0, 0, 1, 4]}
      conditioned: {trapezoid: [1, 4, 26, 26]}
  temperature:
    description: Mean air temperature of the day.
    unit: °C
    range: [-60, 60]
    default: 14
    terms:
      mild: {trapezoid: [2, 10, 19, 28]}
  day_length:
    unit: h
    range: [0, 24]
    default: 13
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
  - if season is not spring then arrest is few
  - if season is spring and day_length is short then arrest is few
  - if season is spring and day_length is long and temperature is not mild
    then arrest is some
  - if season is spring and day_length is long and temperature is mild and exposure is fresh
    then arrest is many
  - if season is spring and day_length is long and temperature is mild and exposure is conditioned
    then arrest is most

expect:
  - arrest never falls with exposure
  - arrest never falls with day_length
  - arrest is at most 0.05 when season is from 35 to 170
  - arrest is at least 0.7 when exposure is 6 and temperature is 15 and day_length is 13 and season is 290
