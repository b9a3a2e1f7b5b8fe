# A larva starts at this length and grows, at growth_rate, until it reaches infective_length.
# The longest larvae hatch at about 15 °C and the shortest at about 35 °C.
# [R] marks a reading that we recovered where the thesis's text is damaged or silent.
version: 1
name: hatch_length
description: Length of a larva when it hatches.
source: Chaparro (2011), tables 3.1 and 3.4
type: sugeno

inputs:
  temperature:
    description: Mean air temperature of the day. The thesis's data run from 10 to 35 °C.
    unit: °C
    range: [-30, 50]
    terms:
      about_10: {z: [10, 15]}    # also everything colder
      about_15: {triangle: [10, 15, 20]}
      about_20: {triangle: [15, 20, 25]}
      about_25: {triangle: [20, 25, 30]}
      about_30: {triangle: [25, 30, 35]}
      about_35: {s: [30, 35]}    # also everything hotter

outputs:
  hatch_length:
    unit: µm
    range: [0, 1000]

rules:
  # Each rule is a straight line, which the thesis drew from the measurements of Pandey (1972).
  # Between two temperatures the lines are blended.
  - if temperature is about_10 then hatch_length is 6 * temperature + 323
  - if temperature is about_15 then hatch_length is -13.8 * temperature + 620
  - if temperature is about_20 then hatch_length is 1.2 * temperature + 320
  - if temperature is about_25 then hatch_length is -4.6 * temperature + 465
  - if temperature is about_30 then hatch_length is -2.4 * temperature + 399
  # [R] Printed as the "constant" 9. As a slope it gives 315 µm at 35 °C, where the line above ends.
  - if temperature is about_35 then hatch_length is 9 * temperature

expect:
  - hatch_length is about 315 within 1 when temperature is 35
  - hatch_length is about 413 within 1 when temperature is 15
