"""The rule folders, installed as `yalin_rules` for `yalin.morphology` and `yalin explain`."""
