"""What is said about the logs of low-speed trials."""

WORDING = {
    "rule.driver": (
        "No driver braking (§{clause}), for want of a brake pedal channel",
        "不得人工制动（§{clause}），缺少制动踏板通道",
    ),
    "rule.throttle": (
        "Throttle within {most} % (§{clause}), for want of a throttle channel in %",
        "加速踏板不超过 {most}%（§{clause}），缺少以 % 表示的加速踏板通道",
    ),
    "rule.gate": (
        "No acceleration inside {straight} or {turn} (§{clause}), as the log does not show how far the contact point was",
        "{straight} 或 {turn} 以内不得加速（§{clause}），记录无法确定到预定碰撞点的距离",
    ),
    "rule.gate_turn": (
        "Speed at {turn} (§{clause}), for want of a heading that turns; it was judged at {straight} instead",
        "{turn} 处车速（§{clause}），缺少随转弯变化的航向角，改在 {straight} 处判定",
    ),
    "rule.gate_late": (
        "No acceleration from {straight} or {turn} on (§{clause}), as the log starts inside that distance",
        "自 {straight} 或 {turn} 起不得加速（§{clause}），记录从该距离以内才开始",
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
        "the car stands at {time} s and then goes on, which may or may not be the exit. Type the entry's results, end the log once it is parked, or if P has a code of its own give settings.park_gear.",
        "车辆在 {time} s 停车后又继续动作，无法判断是否为泊出。请填写泊入的结果，或在泊入完成后结束记录；若 P 挡有专门的取值，请填写 settings.park_gear。",
    ),
    "low_speed.no_gear": (
        "the log has no gear channel, and nothing in it tells forward from reverse. Map one, or type gear_changes.",
        "记录中没有挡位通道，也无法区分前进与倒车。请映射该通道，或填写 gear_changes。",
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
    "rule.search_speed": (
        "Search speed (§{clause}), as the search is not in the log",
        "搜索车速（§{clause}），记录中没有搜索过程",
    ),
    "rule.side_distance": (
        "Side distance (§{clause}), for want of its own channel or of the slot's position",
        "横向间距（§{clause}），缺少相应通道或车位位置",
    ),
    "invalid.held": (
        "{channel} gets a fresh value only {value} times a second, below {least} Hz (§{clause}); the samples between are filled in, or it is too coarse.",
        "{channel} 每秒仅更新 {value} 次，低于 {least} Hz（§{clause}）；其间的采样为保持值或插值，或其分辨率过低。",
    ),
    "invalid.contact_speed": (
        "Without braking the car would have met the target at about {value} km/h, outside {low} to {high} km/h (§{clause}).",
        "若不制动，车辆到达预定碰撞点时车速约为 {value} km/h，不在 {low} 至 {high} km/h 范围内（§{clause}）。",
    ),
    "low_speed.does_not_turn": (
        "this is a turning condition, but the heading hardly changes before the target. Is it the right log, and the right heading channel?",
        "该工况为转弯工况，但接近目标物时航向角几乎不变。记录或航向角通道是否选错？",
    ),
    "low_speed.turns": (
        "this is a straight condition, but the car turns on a radius of {radius} m. Is it the right log?",
        "该工况为直行工况，但车辆以 {radius} m 的半径转弯。记录是否选错？",
    ),
    "low_speed.no_entry": (
        "the log shows no move into the slot after the search. Is it the whole log?",
        "记录中搜索车位之后没有泊入动作。记录是否完整？",
    ),
    "low_speed.entry_unfinished": (
        "the log ends while the car is still moving. Record until it is parked, or type the entry's results.",
        "记录结束时车辆仍在移动。请记录至泊入完成，或填写泊入的结果。",
    ),
    "low_speed.no_slot": (
        "the logged positions give the final pose only with the slot's place. Give its centre as target_x_m and target_y_m and its long side as target_heading_deg, or type the angle and the distances.",
        "由记录的位置求最终位姿需要车位的位置。请以 target_x_m、target_y_m 填写车位中心，以 target_heading_deg 填写车位长边方向，或直接填写夹角和各距离。",
    ),
    "low_speed.beside_the_slot": (
        "when the entry ends, at {time} s, the car is not over the slot. Are target_x_m and target_y_m the slot's centre, in the log's frame?",
        "泊入在 {time} s 结束时，车辆不在车位上。target_x_m 和 target_y_m 是否为记录坐标系中的车位中心？",
    ),
}
