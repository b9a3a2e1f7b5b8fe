# In the Pampas larvae arrest in spring, and so sit out the summer inside the animal.
version: 1
name: arrest_pampas
description: Share of the settled larvae that arrest (hypobiosis).
source: >-
  Literature for the timing, from late winter to January (Chaparro 2011, chapter V). The shares
  are assumed; no count of arrested larvae was compared with the model.
type: mamdani

inputs:
  season:
    description: Day of the year in the south. In the north, 1 is 3 July and 183 is 1 January.
    range: [0, 365]
    cyclic: true
    terms:
      autumn_winter: {trapezoid: [10, 35, 205, 245]}   # February to July
      late_winter: {triangle: [205, 245, 275]}         # about 1 September
      spring: {trapezoid: [245, 275, 330, 375]}        # October and November
      midsummer: {triangle: [330, 375, 400]}           # about 10 January

outputs:
  arrest:
    unit: share
    range: [0, 1]
    terms:
      few: {triangle: [0, 0.04, 0.08]}      # assumed, as are the rest
      some: {triangle: [0.21, 0.25, 0.29]}
      most: {triangle: [0.56, 0.6, 0.64]}

rules:
  - if season is autumn_winter then arrest is few
  - if season is late_winter then arrest is some
  - if season is spring then arrest is most
  - if season is midsummer then arrest is some

expect:
  - arrest is at least 0.5 when season is from 275 to 330
  - arrest is at most 0.05 when season is from 35 to 205
