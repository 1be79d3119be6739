"""What measuring the impactors says."""

WORDING = {
    "pedestrian.opposed_cells": (
        'the load cells {channels} have opposite signs. Reverse one under [channels], as force_upper = "-name".',
        '力传感器 {channels} 的符号相反。请在 [channels] 中用 force_upper = "-名称" 将其一反向。',
    ),
    "pedestrian.ends_soon": (
        "the record ends right after the HIC window, so a second peak may be missing.",
        "记录在 HIC 时间窗之后随即结束，可能遗漏第二个峰值。",
    ),
}
