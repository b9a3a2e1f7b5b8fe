"""`rule_effect`, at the path that the first release's manual gave."""

from ostertagia.analysis.rules.effect import RuleEffect, rule_effect

__all__ = ["RuleEffect", "rule_effect"]
