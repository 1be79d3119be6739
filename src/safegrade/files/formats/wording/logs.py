"""Logs: their time, several files of one run, CAN and the formats that are not read."""

WORDING = {
    "field.recording_file": ("File", "文件"),
    "field.dbc": ("DBC files", "DBC文件"),
    "hint.dbc": ("For CAN logs; separate several with ;", "用于 CAN 记录；多个文件用 ; 分隔"),
}
