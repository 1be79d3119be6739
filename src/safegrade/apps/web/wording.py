"""The local page."""

WORDING = {
    "web.forbidden": (
        "Refused: open the page at the address that `safegrade serve` printed.",
        "已拒绝：请使用 `safegrade serve` 显示的地址打开网页。",
    ),
    "web.file_kind": (
        "Choose a workbook, a .toml or .json assessment, a zip or a folder.",
        "请选择工作簿、.toml 或 .json 评价文件、zip 或文件夹。",
    ),
    "web.expired": (
        "This rating is no longer held. Open the file again.",
        "该评价已不在内存中。请重新打开文件。",
    ),
    "web.not_editable": (
        "This value cannot be changed here. Change it in the file.",
        "此处不能修改该值。请在文件中修改。",
    ),
    "web.has_assessment": (
        "This rating comes from an assessment, which you have.",
        "此结果来自您已有的评价文件。",
    ),
    "web.row": ("{table}: {names} (no. {number})", "{table}：{names}（序号 {number}）"),
    "web.trial": ("{condition}, run {number}", "{condition} 第 {number} 次"),
    "web.changed": (
        "What-if, not in the input files: {group}, {name} was changed from {before} to {after}.",
        "假设分析（与输入文件不同）：{group}的“{name}”由 {before} 改为 {after}。",
    ),
    "page.tagline": ("Unofficial C-IASI and IVISTA ratings", "C-IASI 与 IVISTA 评级（非官方）"),
    "page.other_language": ("中文", "English"),
    "page.back": ("Open another", "打开其他文件"),
    "page.busy": ("Rating…", "正在评价……"),
    "page.drop": (
        "Drop a folder, a zip, recordings or a workbook here",
        "将文件夹、zip、记录文件或工作簿拖到此处",
    ),
    "page.drop_help": (
        "Recordings are placed by their names. An assessment among them goes first.",
        "记录文件按名称自动归类；其中若有评价文件，则以评价文件为准。",
    ),
    "page.choose_folder": ("Choose a folder", "选择文件夹"),
    "page.choose_files": ("Choose files", "选择文件"),
    "page.unreadable": (
        "The browser could not read these files. Close them in other programs, or drop a zip of them.",
        "浏览器无法读取这些文件。请在其他程序中关闭它们，或打包为 zip 后再拖入。",
    ),
    "page.blank": ("Blank workbook", "空白工作簿"),
    "page.filled": ("Filled example", "填好的示例"),
    "page.example": ("Open the synthetic example", "打开合成示例"),
    "page.private": (
        "Files go only to the computer that runs safegrade, and are deleted at the latest when it stops.",
        "文件只会发送到运行 safegrade 的计算机，最迟在其停止时删除。",
    ),
    "page.which_protocol": ("The files do not tell the protocol. Choose it.", "无法由文件判断规程。请选择。"),
    "page.protocol": ("Protocol", "规程"),
    "page.download": ("Report", "下载报告"),
    "page.save": ("Save the assessment", "保存评价文件"),
    "page.save_help": (
        "Put it into the folder that you dropped. It keeps your choices, but no what-if.",
        "请存入刚才拖入的文件夹。其中含您的选择和填写内容，不含假设分析。",
    ),
    "page.click": (
        "Click a point, a cell or a row in the report to change it.",
        "点击报告中的网格点、单元格或某一行即可修改。",
    ),
    "page.nothing_to_change": (
        "This follows from other values. Click one of its parts.",
        "此项由其他数值算得。请点击其中的分项。",
    ),
    "page.more": (
        "There are more. Type more words to narrow the search.",
        "还有更多。请输入更多关键词缩小范围。",
    ),
    "page.filter": ("Find a value", "查找数值"),
    "page.reset": ("Undo what-ifs", "撤销假设"),
    "page.asked": ("To fill in", "待填写"),
    "page.changed": ("What-ifs", "假设分析"),
    "page.what_if": ("What-if: this differs from the files.", "假设分析：此值与文件不同。"),
    "page.type_in": ("Type…", "手动输入……"),
    "page.report": ("Report", "报告"),
    "page.files": ("Files", "文件"),
    "page.unplaced": ("not placed", "未能归类"),
    "page.file": ("File", "文件"),
    "page.status": ("Status", "状态"),
    "page.taken_for": ("Taken for", "用作"),
    "page.remark": ("Remark", "说明"),
    "page.move": ("Change", "更改"),
    "page.by_itself": ("As its name says", "按名称自动判断"),
    "page.leave_out": ("Leave out", "不使用"),
    "page.point": ("Its point, such as R3C-2 or L+2", "试验点，如 R3C-2 或 L+2"),
    "page.offline": (
        "safegrade does not answer. Check that `safegrade serve` is still running.",
        "safegrade 没有响应。请确认 `safegrade serve` 仍在运行。",
    ),
}
