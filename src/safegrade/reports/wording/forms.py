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
        "Fill in the yellow cells. A result left empty is reported as missing, never counted as 0.",
        "请填写浅黄色单元格。留空的结果将列为缺失，不会按 0 计。",
    ),
    "form.table_help": (
        "Fill in the yellow cells, and add rows as needed.",
        "请填写浅黄色单元格，可按需增加行。",
    ),
    "form.folded_help": (
        "The + above the last column unfolds those that are seldom needed.",
        "点击最后一列上方的“+”可展开不常用的列。",
    ),
    "form.seldom": ("Seldom needed: {names}", "不常用的列：{names}"),
    "form.repeat": ("A further run", "追加试验"),
    "form.none": ("none", "无"),
    "form.worse_leg": ("the worse leg", "较差一侧"),
    "form.table_in_file": ("The file that holds this table", "存放此表的文件"),
    "form.range": ("A number from {low} to {high} {unit}", "应为 {low} 至 {high} {unit} 的数值"),
    "form.mark": ("[to fill in]", "【待填写】"),
    "form.choices": ("Found: {names}", "已找到：{names}"),
    "form.lists": ("Lists", "下拉选项"),
    "form.files_sheet": ("Files", "文件清单"),
    "form.instructions": ("Instructions", "填写说明"),
    "form.instructions_title": ("{title}: how to fill in this workbook", "{title}：填写说明"),
    "form.steps": ("Steps", "步骤"),
    "form.step_fill": ("1  Type the results", "1  填写结果"),
    "form.step_fill_text": (
        "Go through the sheets and fill in what you have, in the unit shown. What stays empty is reported as missing, and the grade is then a range. Where there is a default, it is shown.",
        "逐表填写已有的结果，单位以表中所示为准。留空的项目将列为缺失，此时等级以区间给出。有默认值的项目均已注明。",
    ),
    "form.step_record": ("2  Or name recordings", "2  或指定记录文件"),
    "form.step_record_text": (
        "Under “Recording”, give a file's or folder's path as seen from this workbook, such as logs\\run1.csv, and its values are measured. A value that you type beside it wins.",
        "在“记录文件”处填写文件或文件夹相对于本工作簿的路径（如 logs\\run1.csv），即可自动计算各项数值。同时手工填写的数值优先。",
    ),
    "form.step_repeat": ("3  Repeats", "3  重复试验"),
    "form.step_repeat_text": (
        "In a table, copy a row for each further run of its condition. To leave a run out, answer no under “Valid”.",
        "同一工况的每次重复试验各占一行，复制该工况所在行即可。若某次试验无效，请在“有效”列选择“否”。",
    ),
    "form.step_rate": ("4  Rate it", "4  进行评价"),
    "form.step_rate_text": (
        "Save the workbook, then drop it on safegrade's page (with its folder, if it names recordings), or run: safegrade rate FILE.xlsx --report report.html",
        "保存后，将工作簿拖到 safegrade 页面上（如引用了记录文件，请拖入整个文件夹），或运行：safegrade rate 文件.xlsx --report 报告.html",
    ),
    "form.step_edit": ("What you may change", "可以改动的内容"),
    "form.step_edit_text": (
        "Move rows and columns, and use formulas. Leave the keys as they are: the column “Key”, and the last line of each header. A sheet or column of your own is passed over if its name starts with #.",
        "可以调整行列顺序，也可以使用公式。请勿修改键名，即“键名”列和各表头的最后一行。自建的工作表或列，名称以 # 开头则不会被读取。",
    ),
    "form.colours": ("Colours", "颜色含义"),
    "form.colour_input": ("Pale yellow", "浅黄色"),
    "form.colour_input_text": ("Can be filled in.", "可填写。"),
    "form.colour_marked": ("Purple", "紫色"),
    "form.colour_marked_text": (
        "No file gives this: only a person can fill it in.",
        "无法从文件中得到，须人工填写。",
    ),
    "form.colour_greyed": ("Grey", "灰色"),
    "form.colour_greyed_text": ("Does not apply here.", "此处不适用，无需填写。"),
    "form.colour_limits": ("Green to red", "绿色至红色"),
    "form.colour_limits_text": (
        "Where a typed number lies among its limits, from the best to the worst. It is a guide that takes speeds as nominal; only the rating gives the grade.",
        "表示所填数值相对于限值的位置，由好到差。车速按名义值计，仅供参考；等级以评价结果为准。",
    ),
    "form.purpose.runs": (
        "A row for each condition: type its result, or name its log.",
        "每个工况一行：填写结果，或指定其记录文件。",
    ),
    "form.purpose.logs": (
        "In place of naming each log: a folder, and how its files' names tell the condition.",
        "无需逐个指定记录文件：给出文件夹，以及文件名与工况的对应规则。",
    ),
    "form.sheets": ("Sheets", "工作表"),
    "error.not_in_a_cell": (
        "This list of lists could not be read back from a cell. Check it, or save the assessment as TOML.",
        "此二维列表写入单元格后无法读回。请检查其内容，或将评价文件保存为 TOML。",
    ),
}
