"""Logs: their time, several files of one run, CAN and the formats that are not read."""

WORDING = {
    "field.recording_file": ("File", "文件"),
    "field.dbc": ("DBC files", "DBC文件"),
    "hint.dbc": ("For CAN logs; separate several with ;", "用于 CAN 记录；多个文件用 ; 分隔"),
    "error.no_names": (
        'Its columns have no names. Map them under `channels` by number, from 1, each with its unit: time_s = "1 [ms]", head_x = "2 [g]" and so on. Or add a row of names.',
        '各列没有名称。请在 `channels` 中按列号（从 1 起）映射并注明单位，如 time_s = "1 [ms]"、head_x = "2 [g]"；或添加一行表头。',
    ),
    "error.numbered_time_unit": (
        'The time (column {name}) has no known unit. Map it with its unit, as time_s = "{name} [ms]" or "{name} [s]".',
        '时间（第 {name} 列）的单位未知。请在映射中注明，如 time_s = "{name} [ms]" 或 "{name} [s]"。',
    ),
    "error.no_common_clock": (
        '{first} and {file} share no time: by their clocks they start {apart} s apart. Check that they are of one run. If their clocks differ, state the seconds to add to one of them, as in "{file} @ 1.25 s", or 0 if both count from one moment.',
        "{first} 与 {file} 的时间不重合：按各自时钟，起点相差 {apart} s。请确认二者属于同一次试验；若时钟不同，请注明其中一个文件需加上的秒数，如“{file} @ 1.25 s”；若二者从同一时刻起计时，写 0。",
    ),
    "joining.from_zero": (
        'each file counts from 0, and they were taken to start together. If the loggers were started one by one, state the seconds to add to a file, as in "file @ 1.25 s"; 0 confirms it as it is.',
        "各文件均从 0 起计时，已按同时开始处理。若各记录仪是分别启动的，请注明文件需加上的秒数，如“文件名 @ 1.25 s”；写 0 表示确认无需平移。",
    ),
    "error.other_time_zone": (
        'The clocks of {first} and {file} are about {hours} h apart, as in two time zones. If they are of one run, write "{file} @ {shift} s".',
        "{first} 与 {file} 的时钟相差约 {hours} 小时，疑为时区不同。若二者属于同一次试验，请写“{file} @ {shift} s”。",
    ),
    "error.no_dbc": (
        "This is a log of CAN frames, which need a DBC file to be decoded. Name it under `dbc` at the top of the assessment, or with --dbc for inspect.",
        "这是 CAN 报文记录，需要 DBC 文件才能解析。请在评估文件顶层的 `dbc`（DBC文件）中指定；使用 inspect 时用 --dbc 指定。",
    ),
    "error.bad_dbc": (
        "{name} cannot be read as a DBC file. Save it again as .dbc from its editor.",
        "{name} 无法按 DBC 文件读取。请在其编辑工具中重新保存为 .dbc。",
    ),
    "error.other_dbc": (
        "None of its frames ({ids}) is described in {names}. Name the DBC file of the bus that was logged.",
        "其中的报文（{ids}）在 {names} 中均无定义。请指定所记录总线的 DBC 文件。",
    ),
    "error.no_frames": (
        "It holds no CAN data frames. Export the log again, with the frames.",
        "其中没有 CAN 数据帧。请重新导出含报文的记录。",
    ),
    "error.bad_can_log": (
        "This CAN log ({format}) cannot be read. Export it again, with ids as numbers and not as names.",
        "无法读取该 CAN 记录（{format}）。请重新导出，报文 ID 须为数字而非名称。",
    ),
    "error.bad_tdms": (
        "This TDMS file is damaged or has no channels. Export it again.",
        "TDMS 文件已损坏或没有通道。请重新导出。",
    ),
    "error.tdms_time": (
        "The channel {channel} has no time. Export it as a waveform (wf_increment), or with a channel Time of the same length in its group.",
        "通道 {channel} 没有时间信息。请导出为波形（含 wf_increment），或在同一组中加入等长的 Time 通道。",
    ),
    "error.zip_twins": (
        "It holds two files that are both called {name}, letter case aside. Rename one and pack it again.",
        "压缩包中有两个文件同名（不区分大小写）：{name}。请重命名其中一个后重新打包。",
    ),
    "unread.export": (
        "This file's format ({format}) is not read. Export the channels as CSV with names and units, or as MDF 4, TDMS or ISO-MME.",
        "不支持该文件的格式（{format}）。请将通道导出为带名称和单位的 CSV，或 MDF 4、TDMS、ISO-MME。",
    ),
    "unread.unpack": (
        "This is a packed file ({format}). Unpack it, and name the recording in it.",
        "这是压缩文件（{format}）。请先解压，再指定其中的记录文件。",
    ),
    "unread.solver": (
        "This file's format ({format}) is not read. Name the job's folder, or its binout, nodout or secforc; *DATABASE_… with BINARY = 2 writes a database to binout.",
        "不支持该文件的格式（{format}）。请指定算例文件夹，或其中的 binout、nodout、secforc；在 *DATABASE_… 中设 BINARY = 2 可将结果写入 binout。",
    ),
    "unread.esmini": (
        "This file's format ({format}) is not read. Run esmini with --csv_logger and name that file.",
        "不支持该文件的格式（{format}）。请用 --csv_logger 运行 esmini，并指定所生成的文件。",
    ),
    "unread.dbc": (
        "This is a {format} file, which describes a CAN log. Name it under `dbc`, and the log as the recording.",
        "这是 {format} 文件，用于解析 CAN 记录。请将其填在 `dbc`（DBC文件）中，记录文件应填 CAN 记录本身。",
    ),
    "unread.no_data": (
        "This is a document, picture or film ({format}), not a recording. Name the file with the measured channels.",
        "这是文档、图片或视频（{format}），不是记录文件。请指定含测量通道的文件。",
    ),
    "unread.binary": (
        "This is a binary file in a format that is not read. Export the channels as CSV with names and units, or as MDF 4, TDMS or ISO-MME.",
        "这是不支持的二进制格式文件。请将通道导出为带名称和单位的 CSV，或 MDF 4、TDMS、ISO-MME。",
    ),
}
