# A larva is infective (L3) once it has grown to this length. Those reared at about 20 °C are
# the longest.
# [R] marks a reading that we recovered where the thesis's text is damaged or silent.
version: 1
name: infective_length
description: Length at which a larva becomes infective.
source: Chaparro (2011), tables 3.2 and 3.4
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
  infective_length:
    unit: µm
    range: [0, 2000]

rules:
  # Each rule is a straight line, which the thesis drew from the measurements of Pandey (1972).
  # Between two temperatures the lines are blended.
  - if temperature is about_10 then infective_length is 4 * temperature + 799
  - if temperature is about_15 then infective_length is 2.8 * temperature + 817
  - if temperature is about_20 then infective_length is -5.8 * temperature + 989
  - if temperature is about_25 then infective_length is -3.6 * temperature + 934
  - if temperature is about_30 then infective_length is -13.8 * temperature + 1240
  # [R] Printed as the "constant" 21.62. As a slope it gives 757 µm at 35 °C, where the line
  # above ends.
  - if temperature is about_35 then infective_length is 21.62 * temperature

expect:
  - infective_length is about 757 within 1 when temperature is 35
  - infective_length never rises with temperature when temperature is from 20 to 30

known:
  - finding: expectation
    about: infective_length never rises with temperature when temperature is from 20 to 30
    when: temperature is from 25 to 28.5
    reason: The blend of two printed lines bulges by about 5 µm.
