# Half of the larvae settle in a naive calf, and under a tenth after three months of infection.
version: 1
name: establishment
description: Share of the larvae eaten that settle in the small intestine.
source: >-
  Literature: 53 % in uninfected calves, and under 10 % within three months of weekly doses
  (Sauermann, Massey University thesis). The other two values are assumed.
type: sugeno

inputs:
  immunity:
    description: From 0, never exposed, to 1, fully immune.
    range: [0, 1]
    terms:
      naive: {triangle: [0, 0, 0.7]}
      partial: {triangle: [0, 0.7, 1]}
      immune: {triangle: [0.7, 1, 1]}

outputs:
  establishment:
    unit: share
    terms:
      high: 0.53       # literature
      reduced: 0.2     # assumed
      very_low: 0.03   # assumed

rules:
  - if immunity is naive then establishment is high
  - if immunity is partial then establishment is reduced
  - if immunity is immune then establishment is very_low

expect:
  - establishment never rises with immunity
  - establishment is about 0.53 when immunity is 0
