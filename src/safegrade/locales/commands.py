"""The command line and the local page."""

WORDING = {
    "help.app": (
        "Unofficial C-IASI and IVISTA vehicle safety ratings from raw measurements.",
        "由原始测量数据计算 C-IASI 与 IVISTA 车辆安全评级（非官方）。",
    ),
    "help.help": ("Show this help.", "显示帮助。"),
    "help.version": ("Print the version.", "显示版本号。"),
    "help.lang": ("Language; follows the system if not given.", "语言；默认跟随系统。"),
    "help.rate": ("Rate one assessment.", "评价一份评价文件。"),
    "help.file": ("The assessment: .toml, .json or a workbook.", "评价文件：.toml、.json 或工作簿。"),
    "help.json": ("Print JSON.", "输出 JSON。"),
    "help.report": (
        "Also write a report: .html, .xlsx, .csv or .json. May be repeated.",
        "同时生成报告：.html、.xlsx、.csv 或 .json。可重复指定。",
    ),
    "help.require": (
        "Exit with 1 unless this grade or a better one is assured.",
        "若不能确保达到该等级，则以状态码 1 退出。",
    ),
    "help.all": ("Show every item and every message.", "显示全部项目和信息。"),
    "help.demo": ("Rate the synthetic examples from their raw recordings.", "由原始记录评价合成示例。"),
    "help.protocol": (
        "A protocol's id, as `safegrade protocols` lists them.",
        "规程标识，见 `safegrade protocols`。",
    ),
    "help.copy": ("Keep the examples in this folder, to edit.", "将示例保存到此文件夹以便修改。"),
    "help.new": ("Write a blank assessment that lists every condition.", "生成列出全部工况的空白评价文件。"),
    "help.blank": ("A new .toml or .xlsx file.", "新的 .toml 或 .xlsx 文件。"),
    "help.inspect": (
        "List a recording's channels, their roles and its events.",
        "列出记录文件的通道、用途和事件。",
    ),
    "help.recording": ("A file, or the folder or zip of a test.", "文件，或一次试验的文件夹、zip。"),
    "help.channel": ("Map a channel of a track log. May be repeated.", "映射场地记录中的通道。可重复指定。"),
    "help.protocols": (
        "List the protocols, or one's conditions, limits and readings.",
        "列出各规程，或某一规程的工况、限值和解读。",
    ),
    "help.draw": (
        "Draw headform verification points at random (C-IASI pedestrian, §3.1.2).",
        "随机抽取头型验证试验点（C-IASI 行人保护 §3.1.2）。",
    ),
    "help.grid": ("A pedestrian assessment, or a file with its grid.", "行人保护评价文件，或网格预测文件。"),
    "help.seed": (
        "The same seed gives the same points; a new one is made and shown if not given.",
        "种子相同则结果相同；未指定时自动生成并显示。",
    ),
    "help.count": (
        "How many predicted points to draw; each blue zone adds one.",
        "抽取的预测点数量；每个蓝色区域另加一点。",
    ),
    "help.run_sheet": ("Write a printable sheet for a low-speed test day.", "生成可打印的低速试验记录单。"),
    "help.sheet": ("The .html file to write.", "要生成的 .html 文件。"),
    "help.assessment": (
        "Take the car's details and calibrations from this assessment.",
        "从此评价文件读取车辆信息和标定结果。",
    ),
    "help.monitored": ("Include the 23 monitored conditions.", "包含 23 个监测工况。"),
    "help.serve": ("Open the local web page.", "启动本地网页。"),
    "help.host": ("The address to listen on.", "监听地址。"),
    "help.port": ("The port; 0 takes a free one.", "端口；0 表示自动选择。"),
    "cli.written": ("Written: {path}", "已写入：{path}"),
    "cli.not_assured": ("The grade {grade} is not assured.", "不能确保达到 {grade} 等级。"),
    "cli.drawn": ("Drew {count} points with --seed {seed}.", "已抽取 {count} 个点（--seed {seed}）。"),
    "cli.serving": (
        "Open {url} in a browser. Ctrl+C stops the page.",
        "请在浏览器中打开 {url}。按 Ctrl+C 停止。",
    ),
    "cli.exposed": (
        "Other computers can reach this page, and it has no password.",
        "其他计算机也能访问此网页，且没有密码保护。",
    ),
    "error.exists": (
        "It exists already and was left as it is. Choose another name.",
        "已存在，未作改动。请换一个名称。",
    ),
    "error.is_input": (
        "This is one of the inputs and was left as it is. Choose another name.",
        "这是输入文件之一，未作改动。请换一个名称。",
    ),
    "error.unwritable": (
        "It cannot be written ({cause}). Check that the folder exists, and close the file in Excel.",
        "无法写入（{cause}）。请确认文件夹存在，并在 Excel 中关闭该文件。",
    ),
    "error.output_format": (
        "This kind of file cannot be written. End the name in one of: {known}.",
        "不支持生成此类文件。扩展名应为：{known}。",
    ),
    "error.report_needs_protocol": (
        "A report is of one example. Name its protocol, as in `safegrade demo ciasi-mpdb-2023 --report out.html`.",
        "报告只针对一个示例。请指定规程，例如 `safegrade demo ciasi-mpdb-2023 --report out.html`。",
    ),
    "error.wrong_protocol": (
        "This command is for {wanted}. Give an assessment of that protocol.",
        "此命令仅适用于 {wanted}。请提供该规程的评价文件。",
    ),
    "error.cannot_listen": (
        "Cannot listen on {host}:{port} ({cause}). Try another --port.",
        "无法监听 {host}:{port}（{cause}）。请用 --port 换一个端口。",
    ),
    "inspect.name": ("Channel", "通道"),
    "inspect.unit": ("Unit", "单位"),
    "inspect.samples": ("Samples", "采样点数"),
    "inspect.rate_hz": ("Hz", "Hz"),
    "inspect.min": ("Min", "最小值"),
    "inspect.max": ("Max", "最大值"),
    "inspect.code": ("ISO code", "ISO 代码"),
    "inspect.role": ("Taken for", "用途"),
    "inspect.problem": ("Problem", "问题"),
    "inspect.events": ("Events", "事件"),
    "inspect.no_target": (
        "There is no range or contact channel, so only the last hard braking was looked for.",
        "没有距离或碰撞通道，仅查找了最后一次急制动。",
    ),
    "web.forbidden": (
        "Refused: open the page at the address that `safegrade serve` printed.",
        "已拒绝：请使用 `safegrade serve` 显示的地址打开网页。",
    ),
    "web.file_kind": (
        "Choose a workbook, a .toml or .json assessment, or a zip with one and its recordings.",
        "请选择工作簿、.toml 或 .json 评价文件，或含评价文件及记录的 zip。",
    ),
    "web.no_assessment": (
        "There is no assessment in the zip. Add the workbook, .toml or .json file.",
        "zip 中没有评价文件。请加入工作簿、.toml 或 .json 文件。",
    ),
    "web.several_assessments": (
        "The zip holds several assessments ({names}). Keep one.",
        "zip 中有多个评价文件（{names}）。请只保留一个。",
    ),
    "web.expired": (
        "This rating is no longer held. Open the file again.",
        "该评价已不在内存中。请重新打开文件。",
    ),
    "web.not_editable": (
        "This value cannot be changed here. Change it in the file.",
        "此处不能修改该值。请在文件中修改。",
    ),
    "web.row": ("{table} {number}: {names}", "{table} {number}：{names}"),
    "web.changed": (
        "What-if, not in the input files: {group}, {name} was changed from {before} to {after}.",
        "假设分析（与输入文件不同）：{group}的“{name}”由 {before} 改为 {after}。",
    ),
    "page.tagline": ("Unofficial C-IASI and IVISTA ratings", "C-IASI 与 IVISTA 评级（非官方）"),
    "page.other_language": ("中文", "English"),
    "page.back": ("Open another", "打开其他文件"),
    "page.busy": ("Rating…", "正在评价……"),
    "page.drop": ("Drop a workbook or a zip here", "将工作簿或 zip 拖到此处"),
    "page.drop_help": (
        "or click to choose one. If the assessment names recordings, zip them together with it.",
        "或点击选择文件。若评价文件引用了记录文件，请将它们一起打包为 zip。",
    ),
    "page.blank": ("Blank workbook", "下载空白工作簿"),
    "page.example": ("Open the synthetic example", "打开合成示例"),
    "page.private": (
        "Files go only to the computer that runs safegrade, and are deleted as soon as they have been read.",
        "文件只会发送到运行 safegrade 的计算机，读取后立即删除。",
    ),
    "page.download": ("Download", "下载"),
    "page.what_if": ("What if? Change a value and watch the grade", "假设分析：修改数值，查看等级变化"),
    "page.filter": ("Find a value", "查找数值"),
    "page.reset": ("Undo changes", "撤销修改"),
    "page.report": ("Report", "报告"),
    "page.offline": (
        "safegrade does not answer. Check that `safegrade serve` is still running.",
        "safegrade 没有响应。请确认 `safegrade serve` 仍在运行。",
    ),
}
