# Larvae that arrest in autumn resume in late winter and spring: February to May in the north.
version: 1
name: arrest_duration_cool_temperate
description: Days until a larva that arrests today is an adult.
source: Assumed.
type: sugeno

inputs:
  season:
    description: Day of the year in the south. In the north, 1 is 3 July and 183 is 1 January.
    range: [0, 365]
    cyclic: true
    terms:
      early_autumn: {triangle: [-20, 75, 165]}
      early_winter: {triangle: [75, 165, 255]}
      early_spring: {triangle: [165, 255, 345]}
      early_summer: {triangle: [255, 345, 440]}

outputs:
  arrest_duration:
    unit: days

rules:
  - if season is early_autumn then arrest_duration is 160
  - if season is early_winter then arrest_duration is 130
  - if season is early_spring then arrest_duration is 75
  - if season is early_summer then arrest_duration is 60

expect:
  - arrest_duration never rises with season when season is from 75 to 345
  - arrest_duration is at least 120 when season is from 60 to 165
