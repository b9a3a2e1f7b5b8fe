# Overlapping conclusions on two inputs of the herd: no table gives this exactly.
version: 1
name: establishment
source: Invented for a test.
type: mamdani
inputs:
  immunity:
    range: [0, 1]
    terms:
      naive: {z: [0.05, 0.7]}
      immune: {s: [0.05, 0.7]}
  age:
    range: [0, 240]
    terms:
      young: {trapezoid: [-1, 0, 5, 16]}
      grown: {trapezoid: [5, 16, 240, 241]}
outputs:
  establishment:
    range: [0, 1]
    terms:
      low: {triangle: [0, 0.1, 0.3]}
      middling: {triangle: [0.1, 0.3, 0.5]}
      high: {triangle: [0.3, 0.55, 0.7]}
rules:
  - if immunity is naive and age is young then establishment is high
  - if immunity is naive and age is grown then establishment is middling
  - if immunity is immune and age is young then establishment is middling with weight 0.6
  - if immunity is very immune or age is grown then establishment is low
