"""What is said about the logs of low-speed trials."""

WORDING = {
    "rule.driver": (
        "No driver braking (§5.2.2 (4)), for want of a brake pedal channel",
        "不得人工制动（§5.2.2 (4)），缺少制动踏板通道",
    ),
    "rule.throttle": (
        "Throttle within {most} % (§5.2.2 (3)), for want of a throttle channel in %",
        "加速踏板不超过 {most}%（§5.2.2 (3)），缺少以 % 表示的加速踏板通道",
    ),
    "rule.gate": (
        "Speed at {gate} and no acceleration after it (§5.2.1 (7), §5.2.2 (3)), for want of a range channel",
        "{gate} 处车速及其后不得加速（§5.2.1 (7)、§5.2.2 (3)），缺少距离通道",
    ),
    "rule.gate_turn": (
        "Speed at {gate} and no acceleration after it (§5.2.1 (7), §5.2.2 (3)), for want of a heading or range channel",
        "{gate} 处车速及其后不得加速（§5.2.1 (7)、§5.2.2 (3)），缺少航向角或距离通道",
    ),
    "rule.gate_creeping": (
        "Speed at {gate} (§5.2.1 (7)), as the car creeps from rest on idle (§4.5.1)",
        "{gate} 处车速（§5.2.1 (7)），车辆由静止怠速起步（§4.5.1）",
    ),
    "rule.gate_late": (
        "Speed at {gate} (§5.2.1 (7)), as the log starts inside that distance",
        "{gate} 处车速（§5.2.1 (7)），记录从该距离以内才开始",
    ),
    "rule.search_speed_kmh": (
        "Search speed (§5.1.9), as the search is not in the log",
        "搜索车速（§5.1.9），记录中没有搜索过程",
    ),
    "rule.side_distance_m": (
        "Side distance (§5.1.9), for want of its channel",
        "横向间距（§5.1.9），缺少相应通道",
    ),
    "invalid.rate": (
        "The sample rate is {value} Hz, below {least} Hz (§{clause}).",
        "采样频率为 {value} Hz，低于 {least} Hz（§{clause}）。",
    ),
    "invalid.record": (
        "Only {value} s are recorded after the outcome at {time} s, not {least} s (§{clause}).",
        "{time} s 出现结果后仅记录了 {value} s，不足 {least} s（§{clause}）。",
    ),
    "invalid.driver": (
        "The driver pressed the brake pedal at {time} s, at {value} km/h (§{clause}).",
        "驾驶员在 {time} s（车速 {value} km/h）踩下制动踏板（§{clause}）。",
    ),
    "invalid.throttle": (
        "The throttle was at {value} % at {time} s, above {most} % (§{clause}).",
        "{time} s 时加速踏板为 {value}%，超过 {most}%（§{clause}）。",
    ),
    "invalid.throttle_inside": (
        "The throttle was at {value} % at {time} s, inside {gate} (§{clause}).",
        "{time} s 时在 {gate} 以内踩下加速踏板 {value}%（§{clause}）。",
    ),
    "invalid.speed": (
        "The speed at {gate} was {value} km/h at {time} s, outside {low} to {high} km/h (§{clause}).",
        "{time} s 时 {gate} 处车速为 {value} km/h，不在 {low} 至 {high} km/h 范围内（§{clause}）。",
    ),
    "invalid.accelerated": (
        "The car accelerated by {value} km/h inside {gate}, at {time} s (§{clause}).",
        "车辆在 {gate} 以内加速了 {value} km/h（{time} s，§{clause}）。",
    ),
    "low_speed.not_checked": (
        "not checked in {count} of the logs: {files}.",
        "有 {count} 个记录未检查：{files}。",
    ),
    "low_speed.pause_or_exit": (
        "the car moves again after a long pause out of gear, which may or may not be the exit. Type gear_changes, or end the log once it is parked.",
        "车辆在长时间空挡或驻车后再次移动，无法判断是否为泊出。请填写 gear_changes，或在泊入完成后结束记录。",
    ),
    "low_speed.no_gear": (
        "the log has no gear channel. Map one, or type gear_changes.",
        "记录中没有挡位通道。请映射该通道，或填写 gear_changes。",
    ),
    "low_speed.gear_codes": (
        "it is not known which values of the gear channel mean R and D. Give reverse_gear and drive_gear under [settings].",
        "无法确定挡位通道中 R 挡和 D 挡的取值。请在 [settings] 中填写 reverse_gear 和 drive_gear。",
    ),
    "low_speed.no_heading": (
        "an arc needs a heading or yaw rate channel.",
        "计算弧度需要航向角或横摆角速度通道。",
    ),
    "low_speed.not_from_rest": (
        "the log starts at {value} km/h. Record the run from rest.",
        "记录开始时车速为 {value} km/h。请从静止开始记录。",
    ),
    "low_speed.never_reached": (
        "the car reaches {value} km/h, not {wanted} km/h. Repeat with more throttle.",
        "最高车速 {value} km/h，未达到 {wanted} km/h。请加大油门重新测试。",
    ),
    "low_speed.never_slows": (
        "the car does not slow to {wanted} km/h. Record it until it has.",
        "车速未降至 {wanted} km/h。请延长记录。",
    ),
    "low_speed.recalibrate": (
        "V2 and V3 are not on the curve, or the throttle was released after S1. Repeat with more throttle or a longer run (§{clause}).",
        "曲线上找不到 V2 和 V3，或松开油门的位置在 S1 之后。请加大油门或延长驾驶距离重新测试（§{clause}）。",
    ),
}
