"""Which readings of a series a check has used, and which it has dropped."""

from poverka.engine.builtins.entry import Role
from poverka.engine.evaluate.dependence import used_nodes
from poverka.engine.evaluate.result import Check
from poverka.engine.nodes.origins import origin


def used_readings(check: Check) -> dict[str, list[int]]:
    """Find the series of the check's own item that enter a statistic: the path of each, and the rows that do."""
    if not check.compiled.body or check.status == "skipped":
        return {}
    used = {}
    for node, frame in used_nodes(check.compiled.body, check.frame):
        found = origin(node.children[0], frame) if node.role is Role.STATISTIC else None
        if found and found.frame is check.frame:
            used[found.series.path] = found.rows
    return used
