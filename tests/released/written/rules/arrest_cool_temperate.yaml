# Where winters are cold, larvae that autumn has chilled arrest, and winter inside the animal.
version: 1
name: arrest_cool_temperate
description: Share of the settled larvae that arrest (hypobiosis).
source: >-
  Literature for the rise with cold in autumn, as in GLOWORM-META (Ingle and Rose Vineer). The
  shares are assumed; no count of arrested larvae was compared with the model.
type: mamdani

inputs:
  season:
    description: Day of the year in the south. In the north, 1 is 3 July and 183 is 1 January.
    range: [0, 365]
    cyclic: true
    terms:
      autumn: {trapezoid: [60, 105, 165, 200]}         # in the north, mid-October to mid-December
      winter: {triangle: [165, 200, 260]}              # about 20 January
      spring_summer: {trapezoid: [200, 260, 425, 470]} # late March to August
  temperature:
    description: Mean air temperature of the day.
    unit: °C
    range: [-60, 60]
    terms:
      chilly: {trapezoid: [-60, -60, 10, 16]}
      mild: {trapezoid: [10, 16, 60, 60]}

outputs:
  arrest:
    unit: share
    range: [0, 1]
    terms:
      few: {triangle: [0, 0.04, 0.08]}      # assumed, as are the rest
      some: {triangle: [0.21, 0.25, 0.29]}
      most: {triangle: [0.56, 0.6, 0.64]}

rules:
  - grid:
      - [season / temperature, chilly, mild]
      - [spring_summer,        few,    few]
      - [autumn,               most,   some]
      - [winter,               some,   some]

expect:
  - arrest never rises with temperature when season is from 105 to 165
  - arrest is at least 0.5 when season is from 105 to 165 and temperature is at most 10
  - arrest is at most 0.05 when season is from 260 to 60
