# What is fixed about a worm. Its rates are in presets.yaml.
title: Ostertagia ostertagi
default: true         # the worm of a scenario that lists none; its rates stand directly under `rates`
prepatent_days: 21    # from being eaten to laying; Chaparro (2011), eq. 6.8
resuming_days: 90     # assumed: larvae that are arrested as a run starts resume evenly over this time
type_ii: true         # its arrested larvae cause type II disease when they resume
when_left_out: Ostertagia, the most harmful of these worms, is left out, and with it type II disease.
