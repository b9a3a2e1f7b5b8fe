"""The fit of the `field` preset to published egg counts and trials, and the checks of it."""
