# Rain frees the larvae. Light rain only wets the crust of a dry pat, so in a drought the larvae
# wait, and the next storm lets them go in a burst.
version: 1
name: migration
description: Share of the infective larvae in dung that reach the pasture in a day.
source: >-
  Literature for a moist pat: within the rates at 2 to 40 mm that Ingle and Rose Vineer publish with
  GLOWORM-META, from Wang's experiments. Those with no rain, and for a dry pat, are assumed.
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
  dryness:
    description: How dry the dung and the sward are this morning, from 0, soaked, to 1, parched.
    range: [0, 1]
    default: 0.2
    terms:
      moist: {trapezoid: [0, 0, 0.45, 0.8]}
      dry: {trapezoid: [0.45, 0.8, 1, 1]}

outputs:
  migration:
    unit: 1/day
    range: [0, 0.4]
    terms:
      none: {triangle: [0, 0, 0.003]}               # assumed: 0.001
      almost_none: {triangle: [0, 0.004, 0.008]}    # assumed
      low: {triangle: [0.017, 0.025, 0.033]}        # literature
      moderate: {triangle: [0.075, 0.085, 0.095]}   # literature
      high: {triangle: [0.18, 0.2, 0.22]}           # literature
      burst: {triangle: [0.28, 0.3, 0.32]}          # assumed

rules:
  - grid:
      - [rain / dryness, moist,       dry]
      - [dry,            almost_none, none]
      - [light,          low,         almost_none]
      - [soaking,        moderate,    moderate]
      - [storm,          high,        burst]

expect:
  - migration is at most 0.005 when rain is 0
  - migration is at most 0.005 when rain is at most 7 and dryness is at least 0.8
  - migration is about 0.2 when rain is 40 and dryness is 0
  - migration is at least 0.25 when rain is at least 40 and dryness is at least 0.8
