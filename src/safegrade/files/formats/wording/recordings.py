"""Recordings: their formats and channels."""

WORDING = {
    "error.no_unit": (
        'The channel {channel} has no unit. State it in the file, or map the channel as "{channel} [unit]" with the unit that it was recorded in.',
        "通道 {channel} 没有单位。请在文件中注明，或在通道映射中按“{channel} [单位]”的形式写出记录所用的单位。",
    ),
    "error.channel_unit": (
        'The channel {channel} is in "{unit}", which cannot be turned into {wanted}. Correct the unit, or map the right channel.',
        "通道 {channel} 的单位“{unit}”无法换算为 {wanted}。请更正单位或映射正确的通道。",
    ),
    "error.two_units": (
        '"{name}" has one unit in its name and another below it ({unit}). Remove the wrong one.',
        "“{name}”的名称中的单位与下方单位（{unit}）不一致。请删除错误的一个。",
    ),
    "error.no_channel": (
        'There is no channel "{name}". Map one of: {candidates}.',
        "没有通道“{name}”。可映射的通道：{candidates}。",
    ),
    "error.channel_twice": (
        '"{name}" fits several channels. Map one of: {candidates}.',
        "“{name}”对应多个通道。请指定其中之一：{candidates}。",
    ),
    "error.ambiguous_channel": (
        'Several channels could be {role}: {candidates}. Choose one under `channels`, as {role} = "name".',
        '有多个通道可作为 {role}：{candidates}。请在 `channels` 中用 {role} = "名称" 指定一个。',
    ),
    "error.absent_role": (
        'No channel was recognised for any of: {roles}. Map one under [channels], as {role} = "name". Candidates: {candidates}.',
        '未识别到以下任一通道：{roles}。请在 [channels] 中用 {role} = "名称" 映射。候选通道：{candidates}。',
    ),
    "error.no_test": (
        "No .mme, .chn or .EV5 file is in it. Point at the test's own folder or zip, or at a single log file.",
        "其中没有 .mme、.chn 或 .EV5 文件。请指定该试验的文件夹或 zip，或单个记录文件。",
    ),
    "error.several_tests": (
        "It holds several tests ({names}). Point at one of them.",
        "其中包含多个试验（{names}）。请指定其中一个。",
    ),
    "error.no_channel_list": (
        "The channel list is absent. Keep the Channel folder, with its one .chn file, beside the .mme file.",
        "缺少通道列表。请将 Channel 文件夹（含一个 .chn 文件）与 .mme 文件放在一起。",
    ),
    "error.several_channel_lists": (
        "Several channel lists lie beside it ({names}). Point at the .chn file of this test.",
        "其旁有多个通道列表（{names}）。请指定本次试验的 .chn 文件。",
    ),
    "error.empty_channel_list": (
        "It lists no channels. Export the test again.",
        "未列出任何通道。请重新导出该试验。",
    ),
    "error.no_sampling": (
        '"Sampling interval" or "Time of first sample" is absent. Add both, or name a time channel.',
        "缺少“Sampling interval”或“Time of first sample”。请补充，或指定时间通道。",
    ),
    "error.no_time_channel": (
        "Its time channel {name} is absent. Export that channel too.",
        "缺少其时间通道 {name}。请一并导出。",
    ),
    "error.time_unit": (
        'The time ({name}) has no known unit. State it, as in time_s or "Time [ms]".',
        "时间（{name}）的单位未知。请注明，例如 time_s 或“Time [ms]”。",
    ),
    "error.no_time_column": (
        'No time column was found in the header. Name it time_s or "Time [s]", or map it as time_s under [channels].',
        "表头中没有时间列。请命名为 time_s 或“时间 [s]”，或在 [channels] 中映射 time_s。",
    ),
    "error.no_samples": (
        "No samples follow the header. Export the recording again, with the time as a number.",
        "表头之后没有数据。请重新导出，时间须为数值。",
    ),
    "error.time_order": (
        "The time stands still or runs backwards at {time} s. Export one run, with enough decimals in its time.",
        "时间在 {time} s 处停滞或倒退。请每个文件只导出一次试验，并保留足够的时间小数位。",
    ),
    "error.log_length": (
        "A log of {length} s cannot be one run. Check the unit of its time.",
        "时长 {length} s 的记录不可能是一次试验。请检查时间单位。",
    ),
    "error.not_ev5": (
        "It has no INSTRUMENTATION section. Use NHTSA's EV5 ASCII X-Y export.",
        "缺少 INSTRUMENTATION 部分。请使用 NHTSA 的 EV5 ASCII X-Y 导出文件。",
    ),
    "error.ev5_row": (
        'The instrumentation row "{row}" is incomplete. Export the test again.',
        "传感器行“{row}”不完整。请重新导出该试验。",
    ),
    "error.not_vbo": (
        "[column names] with a time column, or [data], is absent. Export the log again as .vbo.",
        "缺少含时间列的 [column names] 或 [data]。请重新导出 .vbo 文件。",
    ),
    "error.vbo_columns": (
        "The lines under [data] do not have the {count} columns that are named. Export the log again; names must not hold spaces.",
        "[data] 中各行的列数与 {count} 个列名不符。请重新导出；列名中不能有空格。",
    ),
    "error.bad_mdf": (
        "This MDF file is damaged. Finalise it or export it again.",
        "MDF 文件已损坏。请完成封存或重新导出。",
    ),
    "error.bad_scan": (
        "This is no readable scan. Give an STL, PLY or OBJ file, or rows of finite x, y and z in mm.",
        "不是可读取的扫描数据。请提供 STL、PLY、OBJ 文件，或每行为 x、y、z（mm）的点云。",
    ),
    "fault.channel": ("channel {channel} {fault}.", "通道 {channel} {fault}。"),
    "fault.absent": (
        "{file} has no channel for {role} ({code}). If it has another name there, map it under `channels`.",
        "{file} 中没有 {role} 的通道（{code}）。若其名称不同，请在 `channels` 中映射。",
    ),
    "fault.failed": ("is marked as failed ({remark})", "被标记为失效（{remark}）"),
    "fault.mislabelled": (
        "has another code in its own file ({remark}) than in the channel list",
        "在数据文件中的代码（{remark}）与通道列表不一致",
    ),
    "fault.empty": ("has no data", "没有数据"),
    "fault.impossible": (
        "reaches {value} {unit}, which is impossible",
        "达到 {value} {unit}，不可能是真实值",
    ),
    "doubt.status": ("its status is questionable ({remark}).", "通道状态存疑（{remark}）。"),
}
