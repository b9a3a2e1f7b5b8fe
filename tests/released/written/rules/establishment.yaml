# Immunity acts on incoming larvae late: a partly immune calf still takes in most of what it did.
version: 1
name: establishment
description: Share of the larvae eaten that settle in the abomasum.
source: >-
  Literature: 43 % in a naive calf and 32 % later, derived from the rates of GLOWORM-META (Ingle
  and Rose Vineer). The value for an immune animal is assumed.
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
      high: 0.43       # literature
      reduced: 0.32    # literature
      very_low: 0.03   # assumed

rules:
  - if immunity is naive then establishment is high
  - if immunity is partial then establishment is reduced
  - if immunity is immune then establishment is very_low

expect:
  - establishment never rises with immunity
  - establishment is about 0.43 when immunity is 0
