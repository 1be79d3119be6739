"""The phrases that others are built from."""

WORDING = {
    "range.at_least": ("at least {least}", "不小于 {least}"),
    "range.at_most": ("at most {most}", "不大于 {most}"),
    "range.between": ("{least} to {most}", "{least} 至 {most}"),
    "place.and_more": ("{places}; and {count} more", "{places}；以及另外 {count} 处"),
    "system.denied": ("permission denied, or it is open elsewhere", "没有权限，或文件已在别处打开"),
    "system.no_such_path": ("no such file or folder", "文件或文件夹不存在"),
    "system.is_folder": ("it is a folder", "这是一个文件夹"),
    "system.disk_full": ("the disk is full", "磁盘已满"),
    "system.port_in_use": ("the port is in use", "端口已被占用"),
}
