# Rain frees the larvae. In a drought the pats hold them, and the next good rain lets them go.
version: 1
name: migration
description: Share of the infective larvae in dung that reach the pasture in a day.
source: >-
  Literature: the rates at 2 to 40 mm that Ingle and Rose Vineer publish with GLOWORM-META, from
  Wang's experiments. The rate on a dry day is assumed.
type: mamdani

inputs:
  rain:
    unit: mm/day
    range: [0, 1000]
    terms:
      dry: {trapezoid: [0, 0, 0.5, 2]}
      light: {trapezoid: [0.5, 2, 7, 15]}
      soaking: {triangle: [7, 15, 40]}
      storm: {trapezoid: [15, 40, 1000, 1000]}

outputs:
  migration:
    unit: 1/day
    range: [0, 0.4]
    terms:
      almost_none: {triangle: [0, 0, 0.009]}    # assumed: 0.003
      low: {triangle: [0.01, 0.035, 0.06]}      # literature, as are the rest
      moderate: {triangle: [0.07, 0.12, 0.17]}
      high: {triangle: [0.16, 0.24, 0.32]}

rules:
  - if rain is dry then migration is almost_none
  - if rain is light then migration is low
  - if rain is soaking then migration is moderate
  - if rain is storm then migration is high

expect:
  - migration never falls with rain
  - migration is at most 0.005 when rain is 0
  - migration is about 0.24 when rain is 40
