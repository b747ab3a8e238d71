"""Which readings of a series a check has used, and which it has dropped."""

from poverka.engine.builtins.entry import Role
from poverka.engine.evaluate.dependence import live
from poverka.engine.model.result import Check
from poverka.engine.nodes.origins import origin


def used_readings(check: Check) -> dict[str, list[int]]:
    """For each series of the check's scope that enters a statistic: its path, and the positions that do."""
    used = {}
    for node, frame in (
        live(check.compiled.body, check.frame) if check.compiled.body and check.status != "skipped" else ()
    ):
        if node.role is Role.STATISTIC and (found := origin(node.children[0], frame)) and found[1] is check.frame:
            used[found[0].path] = found[2]
    return used
