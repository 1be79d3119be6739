"""Wording of `improve` and `compare`."""

WORDING = {
    "help.improve": ("The fewest changes that reach a grade.", "给出达到某一等级所需的最少改动。"),
    "help.to": ("The grade to reach; the next one if not given.", "目标等级；默认为上一等级。"),
    "help.compare": ("What differs between two assessments.", "比较两份评价文件的差异。"),
    "help.first": ("The assessment to compare with.", "作为基准的评价文件。"),
    "help.second": ("The assessment whose changes are shown.", "与基准比较的评价文件。"),
    "help.comparison": ("Also write the comparison as .html.", "同时将比较结果写为 .html 文件。"),
}
