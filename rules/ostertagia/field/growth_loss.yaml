# Ostertagia costs growth from the first worm: through its adults, and more through the larvae that
# the animal fights in its stomach wall. The loss is not made up after a dose.
version: 1
name: growth_loss
description: Share of a worm-free animal's daily gain that is lost.
source: >-
  Fitted to the weight advantages of published trials where marked; otherwise assumed. The trials
  tell the two causes apart only weakly.
type: sugeno

inputs:
  adults:
    unit: worms/animal
    range: [0, 100000000]
    terms:
      none: {triangle: [0, 0, 8000]}
      moderate: {triangle: [0, 8000, 30000]}
      high: {triangle: [8000, 30000, 150000]}
      very_high: {trapezoid: [30000, 150000, 100000000, 100000000]}
  challenge:
    description: Larvae eaten, less those that a drug's residue kills.
    unit: L3/day
    range: [0, 100000000]
    default: 0
    terms:
      none: {triangle: [0, 0, 1000]}
      light: {triangle: [0, 1000, 7000]}
      heavy: {triangle: [1000, 7000, 50000]}
      massive: {trapezoid: [7000, 50000, 100000000, 100000000]}

outputs:
  growth_loss:
    unit: share
    terms:
      none: 0
      slight: 0.035    # assumed
      mild: 0.0688     # fitted
      moderate: 0.272  # fitted
      high: 0.641      # fitted
      very_high: 0.75  # assumed
      severe: 0.9      # assumed

operators: {and: product}

rules:
  - grid:
      - [adults / challenge, none,     light,    heavy,     massive]
      - [none,               none,     slight,   high,      very_high]
      - [moderate,           slight,   mild,     high,      very_high]
      - [high,               moderate, moderate, very_high, severe]
      - [very_high,          high,     high,     severe,    severe]

expect:
  - growth_loss never falls with adults
  - growth_loss never falls with challenge
  - growth_loss is 0 when adults is 0 and challenge is 0
