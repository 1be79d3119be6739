"""Assessments to fill in."""

WORDING = {
    "form.general": ("General", "基本信息"),
    "form.key": ("Key", "键名"),
    "form.value": ("Value", "填写值"),
    "form.unit": ("Unit", "单位"),
    "form.hint": ("Limits and notes", "限值与说明"),
    "form.worth": ("Points and limits", "分值与限值"),
    "form.default": ("(Default: {value})", "（默认：{value}）"),
    "form.inspected": ("Findings: inspection completed", "检查项：已完成检查"),
    "hint.inspected": (
        "With yes, the findings below that are left empty count as no",
        "选“是”时，下列留空的检查项按“否”计",
    ),
    "form.matrix_corner": ("Row \\ column", "行 \\ 列"),
    "form.per_leg": (
        "the worse leg's, or {{ left = …, right = … }}",
        "较差一侧的值，或 {{ left = …, right = … }}",
    ),
    "form.one_or_parts": ("the value to rate, or a table of {parts}", "用于评价的值，或含 {parts} 的表"),
    "form.findings_help": (
        "absent: not yet inspected; []: inspected and clean; else list any of these",
        "不填表示尚未检查；[] 表示已检查且无问题；否则列出下列各项中存在的",
    ),
    "form.roles": (
        'Only for channels that are not recognised: role = "name in the file". Roles: {roles}',
        '仅用于无法自动识别的通道：角色 = "文件中的名称"。角色：{roles}',
    ),
    "form.toml_help": (
        "Remove the # before a key to give its value, and add results to the rows. What is left out is reported as missing. A table can also be the path of a CSV file or workbook.",
        "删除键名前的 # 并填写数值；在各行中补充试验结果。未填写的内容将列为缺失。表格也可以写成 CSV 文件或工作簿的路径。",
    ),
    "form.workbook_help": (
        "Fill in the yellow cells; a result left empty is reported as missing, never counted as 0. You may add columns and move rows. Leave the keys as they are.",
        "请填写黄色单元格；留空的项目将列为缺失，不会按 0 计。可以增加列、调整行序，但请勿修改键名。",
    ),
    "form.table_help": (
        "Fill in the yellow cells, or name a recording. Add rows as needed; keep the last line of each header.",
        "请填写黄色单元格，或指定记录文件。可按需增加行；请保留各表头的最后一行。",
    ),
}
