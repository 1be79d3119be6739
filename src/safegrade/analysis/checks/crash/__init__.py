"""Whether crash and impactor channels have physical support. `examination` runs the checks in order."""
