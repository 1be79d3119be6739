"""The inputs that say how a track log is read."""

WORDING = {
    "word.compass": ("compass", "罗盘方位角"),
    "word.math": ("math", "自 x 轴逆时针"),
    "field.run": ("Run in the log", "记录内试验序号"),
    "field.range_offset_m": ("Range at contact", "接触时的距离读数"),
    "field.range_accuracy_m": ("Accuracy of the range", "距离测量精度"),
    "field.heading": ("Heading convention", "航向角定义"),
    "field.logged_point_from_front_mm": ("Logged point behind the front", "定位点距车头"),
    "field.logged_point_left_mm": ("Logged point left of the centre line", "定位点距中心线（向左）"),
    "field.outline_mm": ("Outline", "车身轮廓"),
    "field.target_x_m": ("Target x", "目标 x 坐标"),
    "field.target_y_m": ("Target y", "目标 y 坐标"),
    "field.target_latitude_deg": ("Target latitude", "目标纬度"),
    "field.target_longitude_deg": ("Target longitude", "目标经度"),
    "field.target_heading_deg": ("Target heading", "目标航向角"),
    "field.target_length_m": ("Target length", "目标长度"),
    "field.target_logged_point_from_front_m": (
        "Target's logged point behind its front",
        "目标定位点距其前端",
    ),
    "field.states": ("States that mean on", "表示触发的状态"),
    "field.warning_states": ("Warning is on at", "预警触发状态"),
    "field.acoustic_states": ("Acoustic warning is on at", "声学预警触发状态"),
    "field.haptic_states": ("Haptic warning is on at", "触觉预警触发状态"),
    "field.visual_states": ("Visual warning is on at", "光学预警触发状态"),
    "field.contact_states": ("Contact is on at", "碰撞触发状态"),
    "field.pedal_states": ("Brake pedal is pressed at", "制动踏板踩下状态"),
    "hint.run": (
        "Only for a log of many runs: its number as `inspect` lists it",
        "仅用于含多次试验的记录：`inspect` 列出的序号",
    ),
    "hint.range_offset": (
        "What the range channel reads at contact, if not 0",
        "接触时距离通道的读数（不为 0 时填写）",
    ),
    "hint.range_accuracy": (
        "A smaller gap does not by itself prove avoidance",
        "间距小于此值时，不能单凭距离判定避撞",
    ),
    "hint.heading": (
        "Clockwise from north or anticlockwise from x; only where the motion does not tell",
        "自正北顺时针，或自 x 轴逆时针；仅在无法由运动判断时填写",
    ),
    "hint.logged_point": ("Only for logs of positions", "仅用于记录位置坐标的试验"),
    "hint.outline": (
        "In place of a rectangle: its corners in order, each as behind the front and left of the centre line",
        "代替矩形：依次列出各角点，每点为距车头的距离和距中心线向左的距离",
    ),
    "hint.target_position": (
        "A standing target's centre in the log's frame; only for logs of positions",
        "静止目标的中心在记录坐标系中的位置；仅用于记录位置坐标的试验",
    ),
    "hint.target_heading": ("Counted as the log's heading is", "与记录中航向角的定义相同"),
    "hint.target_point": ("Its centre if left empty", "留空取其中心"),
    "hint.states": (
        "Values or their names in the value table; only where a flag is not understood",
        "数值或其在取值表中的名称；仅在无法识别标志通道时填写",
    ),
    "error.not_outline": (
        "{value} is no outline. Give 3 to 200 corners, each as mm behind the front (the foremost at 0) and mm left of the centre line, such as 0, 600; 300, 900; 4700, 900; 4700, -900; 300, -900; 0, -600.",
        "{value} 不是有效的轮廓。请给出 3 至 200 个角点，每点为距车头的毫米数（最前端为 0）和距中心线向左的毫米数，例如 0, 600; 300, 900; 4700, 900; 4700, -900; 300, -900; 0, -600。",
    ),
}
