# Larvae that arrest from late winter to January resume from December to April.
version: 1
name: arrest_duration_pampas
description: Days until a larva that arrests today is an adult.
source: Literature for the months of resumption (Chaparro 2011, chapter V); the days are assumed.
type: sugeno

inputs:
  season:
    description: Day of the year in the south. In the north, 1 is 3 July and 183 is 1 January.
    range: [0, 365]
    cyclic: true
    terms:
      summer: {triangle: [-80, 15, 105]}
      autumn: {triangle: [15, 105, 195]}
      winter: {triangle: [105, 195, 285]}
      spring: {triangle: [195, 285, 380]}

outputs:
  arrest_duration:
    unit: days

rules:
  - if season is summer then arrest_duration is 85
  - if season is autumn then arrest_duration is 90
  - if season is winter then arrest_duration is 135
  - if season is spring then arrest_duration is 105

expect:
  - arrest_duration is at least 120 when season is from 180 to 230
  - arrest_duration never rises with season when season is from 195 to 15
