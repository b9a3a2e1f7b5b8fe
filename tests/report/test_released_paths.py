"""The words of the rule tools can still be imported from where the first release had them."""

import ostertagia as ost
from ostertagia.analysis.rules.diff_text import change_lines


def test_the_modules_of_the_rule_tools_are_at_their_released_path():
    from ostertagia.report.rules.diff_text import change_lines as released
    from ostertagia.report.rules.review import explain_rules

    assert released is change_lines
    assert explain_rules is ost.explain_rules
