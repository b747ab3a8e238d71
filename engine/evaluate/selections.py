"""Which readings of a series a check has used, and which it has dropped."""

from poverka.engine.evaluate.dependence import live
from poverka.engine.evaluate.nodes.origins import origin
from poverka.engine.model.result import Check

STATISTICS = ("mean", "sum", "sd", "rsd")


def used_readings(check: Check) -> dict[str, list[int]]:
    """For each series of the check's scope that enters a statistic: its path, and the positions that do."""
    used = {}
    for node, frame in (
        live(check.compiled.body, check.frame) if check.compiled.body and check.status != "skipped" else ()
    ):
        if node.operation in STATISTICS and (found := origin(node.children[0], frame)) and found[1] is check.frame:
            used[found[0].path] = found[2]
    return used
