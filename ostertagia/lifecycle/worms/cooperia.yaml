# What is fixed about a worm. Its rates are in presets.yaml.
title: Cooperia oncophora
prepatent_days: 17    # literature: 15 to 20 days
resuming_days: 60     # assumed
when_left_out: >-
  Cooperia is left out, though it lays most of a young calf's eggs: a laboratory's count will be
  higher than these, and the weight lost too.
