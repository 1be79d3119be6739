"""What a folder's files were taken for, or why not."""

WORDING = {
    "collect.crash_test": ("Crash test", "碰撞试验记录"),
    "collect.scan": ("Barrier scan", "壁障扫描"),
    "collect.dbc": ("CAN database", "CAN 数据库"),
    "collect.table": ("Typed table: {name}", "手工表格：{name}"),
    "collect.chosen": ("As you chose.", "由您指定。"),
    "collect.chosen_despite": ("As you chose, though {why}.", "由您指定，但{why}。"),
    "collect.left_out": ("You left it out.", "您已将其排除。"),
    "collect.by_header": ("Told from the file's header.", "根据文件头识别。"),
    "collect.by_motion": (
        "The name leaves {names} open, which the motion in the log settles.",
        "文件名未确定{names}，已按记录中的运动确定。",
    ),
    "collect.usual": (
        "The name does not give {name}, so it is taken as {value}.",
        "文件名未注明{name}，按“{value}”处理。",
    ),
    "collect.listed": ("Named in {place}.", "由 {place} 指定。"),
    "collect.paired": (
        "Joined, by its order, to the typed row in {place}.",
        "已按顺序对应到 {place} 的手工记录。",
    ),
    "collect.invalid": (
        "Its name marks it as invalid, so it does not count.",
        "名称中标明无效，不计入结果。",
    ),
    "collect.joined": (
        "{files} were taken as one run, on their own clocks.",
        "{files} 已按各自的时间合并为同一次试验。",
    ),
    "collect.not_named": (
        "These files lie among the recordings, but {assessment} does not name them, so they are not read: {files}. A table that was copied into it needs no more.",
        "以下文件与记录文件放在一起，但 {assessment} 未引用它们，因此未被读取：{files}。内容已抄入其中的表格可不必理会。",
    ),
    "collect.copy": ("A copy of {file}.", "是 {file} 的副本。"),
    "collect.other_format": (
        "The same run as {file}, in another format.",
        "与 {file} 是同一次试验，仅格式不同。",
    ),
    "collect.calibration": (
        "A calibration run, which earns no points. To have it checked, name its direction and speed, as in calibration_forward_straight_3kph.",
        "标定试验，不计分。如需核对，请在名称中写明方向和速度，例如“标定_前行_直行_3kph”。",
    ),
    "collect.certification": (
        "Its name marks it as the certification of a dummy or an impactor.",
        "从名称看是假人或冲击器的标定记录。",
    ),
    "collect.unclear": (
        "Its name speaks of being invalid, but may mean the system or another run. End the name with _invalid if this run does not count, and otherwise take the word out.",
        "名称中的“无效”可能指系统未起作用或另一次试验。若本次试验无效，请只写“_无效”；否则请删去该词。",
    ),
    "collect.other_series": (
        "Its condition has logs of several vehicles or software versions ({labels}), which are no repeats. Keep one to a folder.",
        "该工况的记录来自不同车辆或软件版本（{labels}），不能算作重复试验。每个文件夹请只放一种。",
    ),
    "collect.mixed_series": (
        "The logs are named for several vehicles or software versions ({labels}), and were rated as one vehicle's.",
        "记录文件的名称中有不同的车辆或软件版本（{labels}），现按同一辆车评价，请确认。",
    ),
    "collect.twin_folders": (
        "The folders {folders} share {count} conditions, whose logs were taken as repeats. If they hold different vehicles or software, rate each folder by itself.",
        "文件夹 {folders} 中有 {count} 个相同的工况，已按重复试验处理。若属于不同车辆或软件版本，请分别评价。",
    ),
    "collect.zone_or_point": (
        "Its name may mean zone {zone} or a point of the grid. Write a point as in R3C-2, and a zone's repeat as in {zone}_run2.",
        "名称可能指 {zone} 区，也可能指网格点。网格点请写成 R3C-2 的形式，区域的重复试验请写成“{zone}_第2次”。",
    ),
    "collect.no_data": ("No recording or table.", "不是记录文件或数据表。"),
    "collect.not_this_protocol": ("This protocol uses no such file.", "本规程不使用此类文件。"),
    "collect.own_file": ("An assessment or a report.", "评价文件或报告。"),
    "collect.empty_table": ("A table without results.", "表格中没有结果。"),
    "collect.other_scan": (
        "Its name says that it is not the barrier after the test.",
        "从名称看不是试验后的壁障。",
    ),
    "collect.no_samples": (
        "It holds too few samples for a recording. Export it again.",
        "采样点太少，不是完整的记录。请重新导出。",
    ),
    "collect.packed": (
        "An archive among the files is read only if it is a zip of one crash test. Unpack it first.",
        "文件夹中的压缩包，只有单次碰撞试验的 zip 能直接读取。请先解压。",
    ),
    "collect.practice": (
        "Its name marks it as practice or calibration. If it counts, rename it.",
        "名称表明是调试、练习或标定。若应计入，请改名。",
    ),
    "collect.no_condition_named": (
        "Neither its path nor its header names a condition. Put the scenario and the speed in its name.",
        "路径和文件头中都没有工况。请在文件名中写明场景和速度。",
    ),
    "collect.no_such_condition": (
        "Its name fits no condition of this protocol. Check the scenario, the numbers, and day or night.",
        "名称不符合本规程的任何工况。请核对场景、各项数值及白天或夜晚。",
    ),
    "collect.ambiguous": (
        "Its name does not settle {names}: it may be, say, {one_way} or {another}. Say which in the name.",
        "名称未能确定{names}，例如可能是“{one_way}”或“{another}”。请在文件名中写明。",
    ),
    "collect.misfit": (
        "Its name says {condition}, but {why}. Correct the name, or mark it as invalid.",
        "名称为 {condition}，但{why}。请更正文件名，或标明“无效”。",
    ),
    "collect.unpaired": (
        "Its condition has {rows} typed trials and {count} logs, so it is not known which is which. Name each log in its row.",
        "该工况有 {rows} 条手工记录和 {count} 个记录文件，无法对应。请在表格各行中写明记录文件。",
    ),
    "collect.no_point": (
        "Neither its path nor its header names a point. Put one in its name, such as R3C-2, L+2 or U0.",
        "路径和文件头中都没有试验点。请在文件名中写明，例如 R3C-2、L+2 或 U0。",
    ),
    "collect.which_point": (
        "Its path names several points: {points}. Keep one.",
        "路径中有多个试验点：{points}。请只保留一个。",
    ),
    "collect.same_point": (
        "Its point is also simulated in {files}. Keep one.",
        "该点的仿真结果还有 {files}。请只保留一个。",
    ),
    "collect.absent_points": (
        "The grid has points without a usable simulation: {spots}. Add the files or, in head_grid, give each a prediction or mark it as outside.",
        "网格中以下各点没有可用的仿真结果：{spots}。请补充文件，或在 head_grid 中填写其预测值或标为“非网格点”。",
    ),
    "collect.typed_point": (
        "Its point has a typed result in {place}, which was used. Remove that to use the recording.",
        "该点在 {place} 已有手工结果，并已采用。如需采用记录文件，请删除手工结果。",
    ),
    "collect.several_tests": (
        "It has the same dummies or trolley as {files}. Keep one test in the folder.",
        "与 {files} 含有相同的假人或台车通道。文件夹中请只保留一次试验。",
    ),
    "collect.no_dummy": (
        "It is one of several recordings, and no channel's code tells whose it is.",
        "记录文件不止一个，且无法由通道代码判断它属于哪个假人或台车。",
    ),
    "collect.several_scans": (
        "The barrier's scan may be this or {files}. Keep the one from after the test.",
        "壁障扫描可能是此文件，也可能是 {files}。请只保留试验后的那一个。",
    ),
    "collect.which_table": (
        "Its columns fit {names}. Name the file or sheet after the right one.",
        "其各列同时符合{names}。请用正确的表名为文件或工作表命名。",
    ),
    "collect.bad_table": ("A table that cannot be read. {problem}", "表格无法读取。{problem}"),
    "collect.unplaced": ("not in this grade. {why}", "未计入本次评价。{why}"),
    "collect.unplaced_repeat": (
        "not in this grade, though it may be a repeat, and the worst one. {why}",
        "未计入本次评价，但可能是某工况的重复试验，且可能是最差的一次。{why}",
    ),
    "collect.may_be_repeat": (
        "this log could not be placed, and may be a run of this condition.",
        "此记录未能归类，可能是该工况的一次试验。",
    ),
    "collect.decisive": (
        "Logs that could not be placed may change the grade, so the conditions that they may belong to are left open.",
        "未能归类的记录可能改变等级，因此它们可能所属的工况暂不定分。",
    ),
    "collect.single_trial": (
        "All logs are a simulator's, so single_trial was switched on.",
        "全部记录均来自仿真软件，因此已启用 single_trial。",
    ),
    "collect.nothing": (
        "It holds no assessment, recording or table.",
        "其中没有评价文件、记录文件或数据表。",
    ),
    "collect.none_placed": ("None of its files could be placed.", "其中没有任何文件能够归类。"),
    "collect.no_protocol": (
        "Its files do not tell the protocol. Name it with --protocol: {known}.",
        "无法由其中的文件判断规程。请用 --protocol 指定：{known}。",
    ),
    "collect.several_protocols": (
        "Its files fit several protocols: {shares}. Choose one with --protocol.",
        "其中的文件符合多个规程：{shares}。请用 --protocol 选择一个。",
    ),
    "collect.share": ("{id} ({count}, such as {file})", "{id}（{count} 个，如 {file}）"),
    "collect.several_assessments": (
        "It holds several assessments ({files}). Give one of them.",
        "其中有多个评价文件（{files}）。请只指定一个。",
    ),
    "motion.speed": ("it was driven at {value} km/h", "记录中的车速为 {value} km/h"),
    "motion.reversing": ("the vehicle reverses", "记录中车辆在倒车"),
    "motion.forward": ("the vehicle drives forward", "记录中车辆在前行"),
    "motion.turning": ("the vehicle turns", "记录中车辆在转弯"),
    "motion.straight": ("the vehicle drives straight", "记录中车辆在直行"),
    "motion.target_speed": (
        "the target moves along the lane at {value} km/h",
        "记录中目标的纵向速度为 {value} km/h",
    ),
    "motion.gap": ("the target is followed at {value} m", "记录中的跟车距离为 {value} m"),
    "motion.target_decel": ("the target brakes at {value} m/s²", "记录中目标的减速度为 {value} m/s²"),
    "motion.crossing": ("the target crosses the lane", "记录中目标在横穿"),
    "motion.not_crossing": ("the target does not cross the lane", "记录中目标没有横穿"),
}
