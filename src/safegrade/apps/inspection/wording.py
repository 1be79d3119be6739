"""What `inspect` says of checks and of a solver's results."""

WORDING = {
    "inspect.checks": (
        "Checks: {passed} passed, {doubtful} doubtful, {failed} failed",
        "数据检查：{passed} 项通过，{doubtful} 项存疑，{failed} 项未通过",
    ),
    "inspect.has_failed": ("failed {ids}", "未通过 {ids}"),
    "inspect.entity": ("Result", "结果对象"),
    "inspect.entity_title": ("Title", "标题"),
}
