# Few Cooperia arrest, and those that do were chilled on a winter pasture.
version: 1
name: arrest
description: Share of the settled larvae that arrest (hypobiosis).
source: >-
  Literature: 0 to 0.06 from warm to cold in GLOWORM-META (Ingle and Rose Vineer), and most in
  winter in Pampas tracer calves (PubMed 2074128). The temperatures are assumed.
type: sugeno

inputs:
  temperature:
    description: Mean air temperature of the day.
    unit: °C
    range: [-60, 60]
    terms:
      chilly: {trapezoid: [-60, -60, 5, 15]}
      mild: {trapezoid: [5, 15, 60, 60]}

outputs:
  arrest:
    unit: share
    terms:
      none: 0          # literature
      few: 0.06        # literature

rules:
  - if temperature is chilly then arrest is few
  - if temperature is mild then arrest is none

expect:
  - arrest never rises with temperature
  - arrest is at most 0.06
