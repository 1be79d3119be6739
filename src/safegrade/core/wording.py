"""The phrases that others are built from."""

WORDING = {
    "range.at_least": ("at least {least}", "不小于 {least}"),
    "range.at_most": ("at most {most}", "不大于 {most}"),
    "range.between": ("{least} to {most}", "{least} 至 {most}"),
}
