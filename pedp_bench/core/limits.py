"""Limits that the commands, the configs and the API share."""

DEFAULT_TIME_LIMIT = 7200.0  # CPU seconds, as in the paper
MAX_SOLVER_SEED = 10**9  # every solver takes this much
