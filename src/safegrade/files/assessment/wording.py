"""Inputs that all protocols share, and what can be wrong with them."""

WORDING = {
    "verbatim": ("{value}", "{value}"),
    "comma": (", ", "、"),
    "then": ("{first} {second}", "{first}{second}"),
    "about": ("{what}: {text}", "{what}：{text}"),
    "part": ("{whole}, {part}", "{whole}·{part}"),
    "amount": ("{value} {unit}", "{value} {unit}"),
    "place.row": ("row {row}", "第 {row} 行"),
    "place.cell": ("cell {cell}", "单元格 {cell}"),
    "source.overrides": ("typed; wins over the recording {recording}", "手工填写，优先于记录 {recording}"),
    "word.yes": ("yes", "是"),
    "word.no": ("no", "否"),
    "word.left": ("left", "左"),
    "word.right": ("right", "右"),
    "word.green": ("green", "绿色"),
    "word.yellow": ("yellow", "黄色"),
    "word.orange": ("orange", "橙色"),
    "word.brown": ("brown", "棕色"),
    "word.red": ("red", "红色"),
    "word.blue": ("blue", "蓝色"),
    "word.worst": ("worst", "最差"),
    "word.best": ("best", "最好"),
    "word.mean": ("mean", "平均"),
    "field.format": ("Format version", "格式版本"),
    "field.protocol": ("Protocol", "规程"),
    "field.note": ("Note", "备注"),
    "field.vehicle": ("Vehicle", "车辆"),
    "field.name": ("Name", "名称"),
    "field.make": ("Make", "制造厂商"),
    "field.model": ("Model", "型号"),
    "field.model_year": ("Model year", "年款"),
    "field.vin": ("VIN", "车辆识别代号"),
    "field.software_version": ("Software version", "软件版本"),
    "field.width_mm": ("Vehicle width", "车宽"),
    "field.test": ("Test", "试验"),
    "field.number": ("Test number", "试验编号"),
    "field.date": ("Date", "日期"),
    "field.lab": ("Laboratory", "试验室"),
    "field.readings": ("Readings of the text", "规程解读"),
    "field.settings": ("Settings", "设置"),
    "field.channels": ("Channel mapping", "通道映射"),
    "field.recording": ("Recording", "记录文件"),
    "field.valid": ("Valid", "有效"),
    "field.skipped": ("Deliberately not run", "放弃试验"),
    "field.folder": ("Folder", "文件夹"),
    "field.pattern": ("File-name pattern", "文件名模式"),
    "field.repeats": ("Repeated runs", "重复试验"),
    "field.zero_offsets": ("Remove offsets (mean before t = 0)", "消除零漂（t = 0 之前的均值）"),
    "reading.repeats": (
        "Which score counts when a condition has several valid runs; the text does not say.",
        "同一工况有多次有效试验时取哪个得分；规程未作规定。",
    ),
    "hint.pattern": (
        "Such as {{scenario}}_{{speed_kmh}}_*.csv; the first pattern that fits a file takes it",
        "例如 {{scenario}}_{{speed_kmh}}_*.csv；文件按第一个匹配的模式处理",
    ),
    "hint.nominal": ("Nominal if left empty", "留空则取名义值"),
    "missing.not_given": ("not given.", "未提供。"),
    "missing.field": ("{name} is not given.", "未提供 {name}。"),
    "warning.column_ignored": (
        'the column "{name}" is no input and was not read.',
        "“{name}”列不是输入项，未读取。",
    ),
    "warning.sheet_ignored": (
        "this sheet was not read. If it is a table, name it one of: {names}.",
        "未读取此工作表。若它是数据表，请将其命名为以下之一：{names}。",
    ),
    "warning.no_key": (
        '"{value}" has no key in its row and was not read.',
        "“{value}”所在行没有键名，未读取。",
    ),
    "warning.unmatched_files": (
        "these files match no pattern and were not rated: {names}.",
        "以下文件不符合任何文件名模式，未参与评价：{names}。",
    ),
    "warning.pattern_unused": (
        'no file matches "{pattern}". Files in the folder, for example: {names}.',
        "没有文件符合“{pattern}”。文件夹中的文件例如：{names}。",
    ),
    "error.heading": ("Cannot go on. Problems found: {count}", "无法继续，共发现 {count} 个问题："),
    "error.too_many": (
        "There are more problems. Mend these and try again.",
        "还有更多问题。请先改正以上问题后重试。",
    ),
    "error.extra": (
        "This needs the library {name}. Install it with: python -m pip install asammdf cantools distributed nptdms python-can starlette trimesh uvicorn (the extra safegrade[all]).",
        "此功能需要 {name} 库。请运行：python -m pip install asammdf cantools distributed nptdms python-can starlette trimesh uvicorn（即 safegrade[all] 附加组件）。",
    ),
    "error.no_file": (
        '"{path}" does not exist. Check the spelling; paths are relative to the assessment.',
        "找不到“{path}”。请检查拼写；路径相对于评价文件所在位置。",
    ),
    "error.not_a_file": (
        '"{path}" is not a file. Name the file itself.',
        "“{path}”不是文件。请指定具体文件。",
    ),
    "error.outside": (
        '"{path}" points outside the upload or archive. Put the file in the zip and give its relative path.',
        "“{path}”指向上传内容或压缩包之外。请将文件放入 zip 并使用相对路径。",
    ),
    "error.unreadable": (
        "It cannot be read ({cause}). Close it in other programs and check its permissions.",
        "无法读取（{cause}）。请在其他程序中关闭该文件并检查权限。",
    ),
    "error.too_big": (
        "It is larger than the limit of {limit} MB. Keep only the data of this test.",
        "超过 {limit} MB 的上限。请只保留本次试验的数据。",
    ),
    "error.too_many_files": (
        "It holds more than {limit} files. Point at the folder of this test only.",
        "文件数超过 {limit} 个。请只指定本次试验的文件夹。",
    ),
    "error.too_many_rows": (
        "The table has more than {limit} rows. Keep only the rows of this vehicle.",
        "表格超过 {limit} 行。请只保留本车型的数据行。",
    ),
    "error.too_deep": (
        "It is nested more than {limit} levels deep. Flatten it.",
        "嵌套超过 {limit} 层。请减少层级。",
    ),
    "error.bad_zip": (
        "The archive is damaged or has a password. Pack or save it again, without a password.",
        "压缩包已损坏或设有密码。请不设密码重新打包或保存。",
    ),
    "error.zip_too_big": (
        "It unpacks to more than the limit of {limit} MB. Keep only the data of this test.",
        "解压后超过 {limit} MB 的上限。请只保留本次试验的数据。",
    ),
    "error.bad_workbook": (
        "This is no readable workbook. Remove any password and save it again as .xlsx.",
        "不是可读取的工作簿。请取消密码并重新保存为 .xlsx。",
    ),
    "error.sheet_too_big": (
        "The sheet spans more than {limit} cells. Delete stray cells far from the data.",
        "工作表范围超过 {limit} 个单元格。请删除远离数据区的零散单元格。",
    ),
    "error.encoding": (
        "This is not text in a known encoding. Save it as UTF-8.",
        "不是可识别编码的文本。请另存为 UTF-8。",
    ),
    "error.quote": (
        "A quotation mark is never closed, or a cell is too long. Close or remove it.",
        "引号未闭合或单元格过长。请补全或删除引号。",
    ),
    "error.not_assessment": (
        "This is not an assessment. Give a .toml, .json or .xlsx file with keys and values; `safegrade new` writes one, and `safegrade inspect` reads a recording.",
        "这不是评价文件。请提供含键值的 .toml、.json 或 .xlsx 文件；可用 `safegrade new` 生成，查看记录文件请用 `safegrade inspect`。",
    ),
    "error.syntax": (
        "The syntax is wrong at: {line}. Check quotes, commas and brackets, and use half-width signs; TOML needs quotes around Chinese keys.",
        "此处语法错误：{line}。请检查引号、逗号和括号并使用半角符号；TOML 中的中文键名须加引号。",
    ),
    "error.backslash": (
        "The syntax is wrong at: {line}. Put a Windows path in single quotes, or write it with / instead of \\.",
        "此处语法错误：{line}。Windows 路径请用单引号括起，或把 \\ 改为 /。",
    ),
    "error.newer_format": (
        "The file has format {found}, and this release reads up to {known}. Update safegrade.",
        "文件格式版本为 {found}，当前版本最高支持 {known}。请升级 safegrade。",
    ),
    "error.is_report": (
        "This is a result that safegrade wrote. Give the assessment that it came from.",
        "这是 safegrade 生成的结果。请提供生成它的评价文件。",
    ),
    "error.no_protocol": (
        "The protocol is not named. Add `protocol` with one of: {known}.",
        "未指定规程。请添加 `protocol`，取值为：{known}。",
    ),
    "error.unknown_protocol": (
        '"{name}" is no known protocol. Use one of: {known}.',
        "未知规程“{name}”。可选：{known}。",
    ),
    "error.unknown_key": (
        '"{name}" is no known key here. Use one of: {known}.',
        "此处没有“{name}”这个键。可选：{known}。",
    ),
    "error.unknown_key_near": (
        '"{name}" is no known key here. Did you mean {near}?',
        "此处没有“{name}”这个键。是否应为 {near}？",
    ),
    "error.unknown_word": (
        '"{name}" is not a possible value. Use one of: {known}.',
        "“{name}”不是有效取值。可选：{known}。",
    ),
    "error.unknown_word_near": (
        '"{name}" is not a possible value. Did you mean {near}?',
        "“{name}”不是有效取值。是否应为 {near}？",
    ),
    "error.unknown_column": (
        '"{name}" is no known column. Did you mean {near}? If it is in another unit, add that in brackets. If the column is your own, start its name with #.',
        "没有“{name}”这一列。是否应为 {near}？若单位不同，请在括号中注明；若为自定义列，请在列名前加 #。",
    ),
    "error.key_twice": ("{name} is given twice. Keep one.", "{name} 重复给出。请只保留一处。"),
    "error.column_twice": (
        "Two columns stand for {name}. Remove or rename one.",
        "有两列都表示 {name}。请删除或重命名其中一列。",
    ),
    "error.no_column": ("The column {name} is absent. Add it.", "缺少 {name} 列。请添加。"),
    "error.no_header": (
        "No header row was found. Name the columns, from: {known}. An English name needs its unit.",
        "未找到表头行。请使用以下列名：{known}。",
    ),
    "error.which_sheet": (
        'It is not clear which of the sheets {sheets} is meant. Name the right one "{name}".',
        "无法确定应读取哪个工作表（{sheets}）。请将其命名为“{name}”。",
    ),
    "error.extra_cells": (
        "The row has more cells than the header. If its numbers have decimal commas, separate the cells with semicolons or tabs.",
        "该行的单元格多于表头。若数字使用小数逗号，请改用分号或制表符分隔。",
    ),
    "error.required": (
        "{name} is needed here. Fill it in, or remove the row.",
        "此处必须填写 {name}。请补充，或删除该行。",
    ),
    "error.broken_cell": (
        "The formula has no usable result ({value}). Mend it, recalculate and save, or type the value.",
        "公式没有可用的结果（{value}）。请修正后重新计算并保存，或直接填写数值。",
    ),
    "error.not_block": (
        '"{value}" should be a group of keys and values. See a file from `safegrade new`.',
        "“{value}”应为一组键值。请参照 `safegrade new` 生成的文件。",
    ),
    "error.not_table": (
        '"{value}" is not a table. Give a list of rows, or the path of a CSV file or workbook.',
        "“{value}”不是表格。请给出行列表，或 CSV 文件、工作簿的路径。",
    ),
    "error.not_number": (
        '"{value}" is not a finite number. Type the measured value, or leave it out if there is none.',
        "“{value}”不是有限数值。请填写测量值；没有数据时请留空。",
    ),
    "error.not_whole": ('"{value}" is not a whole number. Type one.', "“{value}”不是整数。请填写整数。"),
    "error.range": (
        "{value} is not possible; it must be from {low} to {high} {unit}. Check the value and its unit.",
        "{value} 不在可能的范围（{low} 至 {high} {unit}）内。请检查数值和单位。",
    ),
    "error.ambiguous_number": (
        '"{value}" can mean {small} or {big}. Write it without a thousands separator, or with other than three decimals.',
        "“{value}”既可能是 {small} 也可能是 {big}。请去掉千位分隔符，或不要恰好写三位小数。",
    ),
    "error.ambiguous_list": (
        '"{value}" can be one number or two gauges. Separate gauges with semicolons, and use a decimal point.',
        "“{value}”既可能是一个数也可能是两个测点的值。请用分号分隔各测点，并使用小数点。",
    ),
    "error.unit": (
        '"{value}" is in "{unit}", which cannot be turned into {wanted}. Give the value in {wanted}.',
        "“{value}”的单位“{unit}”无法换算为 {wanted}。请以 {wanted} 填写。",
    ),
    "error.unit_unwanted": (
        '"{value}" should be a plain number. Remove "{unit}".',
        "“{value}”应为纯数字。请删除“{unit}”。",
    ),
    "error.not_flag": (
        '"{value}" is neither yes nor no. Write true/false, yes/no or 是/否.',
        "无法判断“{value}”表示是还是否。请填写 是/否 或 true/false。",
    ),
    "error.not_text": (
        '"{value}" is not text. Give one word or line.',
        "“{value}”不是文本。请填写一段文字。",
    ),
    "error.not_path": (
        '"{value}" is not a path. Give the name of a file or folder.',
        "“{value}”不是路径。请填写文件或文件夹名称。",
    ),
    "error.not_time": (
        '"{value}" is not a time. Write 09:30 or 2024-05-20 09:30.',
        "“{value}”不是时间。请写成 09:30 或 2024-05-20 09:30。",
    ),
    "error.not_map": (
        '"{value}" is no channel mapping. Write role = channel, and separate several with semicolons.',
        "“{value}”不是通道映射。请写成 角色 = 通道，多项之间用分号分隔。",
    ),
    "error.pattern": (
        'The pattern "{pattern}" is too involved. Use each {{key}} once and at most four *.',
        "文件名模式“{pattern}”过于复杂。每个 {{键}} 只能用一次，* 最多四个。",
    ),
    "error.either": (
        "Both {one} and {other} are given. Keep one of the two.",
        "同时给出了 {one} 和 {other}。请只保留其一。",
    ),
    "error.all_or_none": ("Give all of {names}, or none of them.", "{names} 须全部填写或全部留空。"),
    "warning.row_commented": ("this row starts with # and was not read.", "此行以 # 开头，未读取。"),
    "error.path_escape": (
        'In "{path}" a backslash was read as a special character. Write the path with / instead of \\.',
        "“{path}”中的反斜杠被当作转义字符。请把路径中的 \\ 改为 /。",
    ),
    "no_files": ("none", "无"),
    "error.key_at_top": (
        '"{name}" is no known key here; it belongs at the top level. In TOML, move it above the first [block].',
        "此处没有“{name}”这个键，它属于顶层。在 TOML 中请将其移到第一个 [块] 之前。",
    ),
    "field.accept": ("Accepted checks", "认可的检查项"),
    "hint.accept": ("Ids of failed checks that you vouch for", "确认数据无误的未通过检查项编号"),
    "field.time_shift_s": ("Time shift", "时间平移"),
    "hint.time_shift": ("Added to the file's time", "加到文件的时间上"),
    "error.other_protocol": (
        "This is an assessment for {found}, and {wanted} is no edition of that protocol.",
        "此评价文件属于 {found}，而 {wanted} 不是该规程的版本。",
    ),
    "field.locked": ("Locked", "锁定项"),
    "hint.locked": ("Inputs or items that a plan must not change", "改进方案不得改动的输入或项目"),
    "field.scatter": ("Scatter", "离散度"),
    "hint.scatter": (
        "Optional, for safegrade chances: how much your results differ from test to test.",
        "可不填，供 safegrade chances 使用：各次试验之间结果的差异。",
    ),
    "field.scattered_input": ("Scattered input", "离散的输入项"),
    "hint.scattered_input": ("A key, or table.column", "键名，或 表名.列名"),
    "field.deviation": ("Standard deviation", "标准差"),
    "hint.deviation": ("In the input's unit, or such as 10%", "与输入项同单位，或如 10%"),
    "error.deviation": (
        '"{value}" is no standard deviation. Give a number that is not negative, or a share such as 10%.',
        "“{value}”不是标准差。请填写非负数，或如 10% 的百分比。",
    ),
    "warning.word_taken_as": (
        '"{value}" was taken to mean {meaning}. If it was not measured, leave the cell empty.',
        "“{value}”已按{meaning}处理。若为未测量，请将该单元格留空。",
    ),
    "meaning.contact": ("no contact", "未碰撞"),
    "meaning.warned": ("no warning", "未预警"),
    "error.word_contradicts": (
        '"{value}" contradicts what this row says under {name}. Correct one of the two.',
        "“{value}”与本行“{name}”的内容矛盾。请更正其中之一。",
    ),
    "error.verdict_for_finding": (
        '"{value}" is a verdict, but the question is whether this happened. Write yes or no.',
        "“{value}”是判定结论，而此处问的是该情况是否发生。请填写 是 或 否。",
    ),
    "field.unplaced": ("Files not placed", "未能归类的文件"),
    "hint.unplaced": (
        "Written by safegrade collect. Give each file its row, or delete it here if it does not count.",
        "由 safegrade collect 写入。请为每个文件添加一行；若不应计入，请在此删除。",
    ),
    "warning.still_unplaced": (
        "it was not placed when this assessment was collected, and is not in this grade. Give it its row, or take it out of `unplaced` if it does not count.",
        "生成此评价文件时未能归类，未计入本次评价。请为其添加一行；若不应计入，请从 `unplaced` 中删除。",
    ),
}
