"""The sources of a scene's numbers, and why a condition is left out."""

WORDING = {
    "source.euro_ncap": (
        "Euro NCAP's target of this kind, as Vector's OSC-NCAP-scenarios gives it",
        "Euro NCAP 的同类目标物，数值取自 Vector 的 OSC-NCAP-scenarios",
    ),
    "source.typical": ("a typical value, chosen by safegrade", "safegrade 选取的典型值"),
    "source.chosen": ("chosen by safegrade, since the text gives none", "规程未给出，由 safegrade 选定"),
    "source.not_given": ("a typical value, since the assessment gives none", "评价文件未给出，取典型值"),
    "source.assessment": ("the assessment", "评价文件"),
    "source.middle": ("the middle of what §{clause} allows", "§{clause} 允许范围的中值"),
    "scene.unknown_name": (
        "the name {name} does not say how its target moves.",
        "无法从名称 {name} 得知目标物如何运动。",
    ),
    "scene.tail_first": (
        "this car's tail is so long that it would strike the target before its flank does.",
        "该车后悬过长，车尾会先于侧面碰到目标物。",
    ),
    "scenes.written": (
        "Written: {count} scenarios in {path}. Their assumptions are marked in each file.",
        "已在 {path} 写出 {count} 个场景；各文件中已标明所用的假设值。",
    ),
    "scenes.left_out": ("Left out: {title}: {why}", "未生成：{title}：{why}"),
    "scenes.typical_size": (
        "The vehicle's length or width is not given, so a typical one was used. Name an assessment that has both with --assessment.",
        "未给出车长或车宽，已取典型值。可用 --assessment 指定含有这两项的评价文件。",
    ),
    "error.no_scenes": ("{protocol} has no AEB conditions.", "{protocol} 没有 AEB 工况。"),
}
