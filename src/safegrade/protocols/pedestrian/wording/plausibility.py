"""Why a typed value is questioned."""

WORDING = {
    "pedestrian.impossible": (
        "{name} is {value}, which no test gives; tests give about {least} to {most}. {cause}",
        "{name}为 {value}，试验中不可能出现；通常约为 {least} 至 {most}。{cause}",
    ),
    "pedestrian.unusual": (
        "{name} is {value}, which is unusual; tests give about {least} to {most}. {cause}",
        "{name}为 {value}，较为罕见；通常约为 {least} 至 {most}。{cause}",
    ),
    "slip.hic": (
        "Is it a score, a code or a placeholder? Give the HIC15 itself or, in the grid, the colour.",
        "是否误填了得分、代码或占位符？请填写 HIC15 本身，网格中也可填写颜色。",
    ),
    "slip.moment": (
        "Is it in kN·m, a score, or a slip of the decimal point?",
        "是否误用了 kN·m、误填了得分或点错了小数点？",
    ),
    "slip.length": (
        "Is it in m or cm, or a slip of the decimal point?",
        "是否误用了 m 或 cm，或点错了小数点？",
    ),
    "slip.force": (
        "Is it a score, or a slip of the unit or the decimal point?",
        "是否误填了得分，或单位、小数点有误？",
    ),
    "slip.time": (
        "Is it the time in the log, or a slip of the decimal point?",
        "是否误填了记录中的时刻，或点错了小数点？",
    ),
    "pedestrian.speed_far_off": (
        "{name} is {value} km/h, but this condition is driven at {nominal} km/h. Is it in m/s, or from another row?",
        "{name}为 {value} km/h，而该工况应为 {nominal} km/h。是否误用了 m/s，或填错了行？",
    ),
    "pedestrian.v3_too_high": (
        "V3 is {v3} km/h, but no more than about {most} km/h can be taken off in this run. Give V1 − V2.",
        "V3 为 {v3} km/h，而本次试验最多只能减速约 {most} km/h。请填写 V1 − V2。",
    ),
    "pedestrian.v3_to_a_stop": (
        "V3 is typed as {v3} km/h, but where a target along the lane is avoided, V2 is its speed of {v2} km/h (§{clause}). V3 was taken as {derived} km/h.",
        "V3 填写为 {v3} km/h，但纵向场景避撞时 V2 取目标物速度 {v2} km/h（§{clause}）。V3 已按 {derived} km/h 计。",
    ),
    "pedestrian.v3_differs": (
        "V3 is {v3} km/h, but V1 − V2 is {v1} − {v2} = {derived} km/h (§{clause}). Correct one of them, or leave V3 empty.",
        "V3 为 {v3} km/h，而 V1 − V2 = {v1} − {v2} = {derived} km/h（§{clause}）。请更正其中之一，或将 V3 留空。",
    ),
}
