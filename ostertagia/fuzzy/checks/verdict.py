"""Run every check, and set aside what the file declares as known."""

from dataclasses import replace

from ostertagia.fuzzy.checks.coverage import coverage
from ostertagia.fuzzy.checks.expectations import breaches
from ostertagia.fuzzy.checks.findings import Finding, declaration, found
from ostertagia.fuzzy.checks.response import SurveyedResponse, jumps, reach
from ostertagia.fuzzy.checks.wording import disagreements, unused
from ostertagia.fuzzy.system import RuleBase


def check_rules(rule_base: RuleBase) -> list[Finding]:
    """Check a rule base for holes, conflicts, jumps and breaches of what its file expects.

    Parameters
    ----------
    rule_base
        The rules, as `load_rules` gives them.

    Returns
    -------
    list of Finding
        The faults, then the notes, then the findings that the file declares as known, each in the
        file's order. The same rules always give the same findings: where points are drawn, the
        seed is fixed.
    """
    response = SurveyedResponse(rule_base)
    findings = []
    for finding in (
        *coverage(rule_base),
        *disagreements(rule_base),
        *unused(rule_base),
        *jumps(response),
        *reach(response),
        *breaches(response),
    ):
        known = finding.known or declaration(rule_base, finding)
        findings.append(replace(finding, severity="note", known=known) if known else finding)
    met = {finding.known for finding in findings}
    findings += [
        found("stale_known", known.about, known.line, finding=known.kind)
        for known in rule_base.known
        if known not in met
    ]
    return sorted(findings, key=lambda f: (f.severity != "fault", bool(f.known), f.line or 0))
