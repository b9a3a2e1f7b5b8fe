# Cooperia costs far less than Ostertagia, and past a few thousand larvae a day no more.
version: 1
name: growth_loss
description: Share of a worm-free animal's daily gain that is lost.
source: >-
  Fitted to published trials where marked; otherwise assumed. Calves on 5,000 to 20,000 larvae a day
  gained 13.5 % less, whatever the dose.
type: sugeno

inputs:
  adults:
    unit: worms/animal
    range: [0, 100000000]
    terms:
      none: {triangle: [0, 0, 10000]}
      many: {trapezoid: [0, 10000, 100000000, 100000000]}
  challenge:
    description: Larvae eaten, less those that a drug's residue kills.
    unit: L3/day
    range: [0, 100000000]
    terms:
      none: {triangle: [0, 0, 3000]}
      heavy: {trapezoid: [0, 3000, 100000000, 100000000]}

outputs:
  growth_loss:
    unit: share
    terms:
      none: 0
      slight: 0.06     # assumed
      mild: 0.154      # fitted

operators: {and: product}

rules:
  - grid:
      - [adults / challenge, none,   heavy]
      - [none,               none,   slight]
      - [many,               slight, mild]

expect:
  - growth_loss never falls with adults
  - growth_loss never falls with challenge
  - growth_loss is 0 when adults is 0 and challenge is 0
