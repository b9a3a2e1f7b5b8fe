# An immune animal pays less for the same worms and larvae, but it still pays.
version: 1
name: resilience
description: Share of the worms' cost in growth that the animal is spared.
source: Fitted to published trials where marked. Long trials would otherwise lose too much.
type: sugeno

inputs:
  immunity:
    description: From 0, never exposed, to 1, fully immune.
    range: [0, 1]
    terms:
      not_yet_immune: {trapezoid: [0, 0, 0.7, 1]}
      immune: {triangle: [0.7, 1, 1]}

outputs:
  resilience:
    unit: share
    terms:
      none: 0
      partial: 0.8     # fitted

rules:
  - if immunity is not_yet_immune then resilience is none
  - if immunity is immune then resilience is partial

expect:
  - resilience never falls with immunity
