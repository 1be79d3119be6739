"""What is said about typed low-speed values that no test gives."""

WORDING = {
    "odd.impact_in_mps": (
        "The impact speed of {value} km/h seems to be in m/s: every trial without braking has its test speed divided by 3.6. Give the speeds in km/h, or state m/s in the header.",
        "碰撞速度 {value} km/h 疑为 m/s：所有未制动试验的碰撞速度都等于试验车速除以 3.6。请以 km/h 填写，或在表头注明 m/s。",
    ),
    "odd.impact_above_test": (
        "The impact speed of {value} km/h is far above the test speed of {nominal} km/h. Is it in the right row?",
        "碰撞速度 {value} km/h 远高于试验车速 {nominal} km/h。是否填错了行？",
    ),
    "odd.slow_without_braking": (
        "The car hit at {value} km/h in a test at {nominal} km/h, yet AEB counts as not having braked. Did it brake, or is the speed in m/s?",
        "试验车速为 {nominal} km/h，碰撞速度仅 {value} km/h，却记为 AEB 未介入。是否实际已介入，或速度单位为 m/s？",
    ),
    "odd.planned_speed": (
        "The planned speed of {value} km/h does not belong to a test at {nominal} km/h. Are the planned and the actual speed swapped, or is it in m/s?",
        "预定碰撞速度 {value} km/h 与 {nominal} km/h 工况不符。是否与实际碰撞速度填反，或单位为 m/s？",
    ),
    "odd.long_ttc": (
        "A TTC of {value} s is longer than a whole trial. Is it in ms?",
        "TTC 为 {value} s，比整次试验还长。单位是否为 ms？",
    ),
    "odd.wide_final_gap": (
        "A final gap of {value} m is longer than the run-up. Is it in cm?",
        "最终间距 {value} m 比测试距离还长。单位是否为 cm？",
    ),
    "odd.no_gear_change": (
        "A parked car has at least 1 gear change, as the first gear in which it moves counts. Are all counts 1 too low?",
        "车辆首次挂挡起步即计为 1 次，完成泊入时揉库次数至少为 1。各次试验是否都少计了 1 次？",
    ),
    "odd.angle": (
        "At {value}° the car would stand across its slot. Give its angle to the kerb or the slot's long side, not its heading.",
        "夹角为 {value}° 时车辆横在车位中。请填写与路缘石或车位长边的夹角，而不是航向角。",
    ),
    "odd.wheel": (
        "{name} is {value} m, so the car would not be in a slot {width} m wide. Is it in cm or mm?",
        "{name} 为 {value} m，车辆不可能位于 {width} m 宽的车位内。单位是否为 cm 或 mm？",
    ),
    "odd.gaps_fill_slot": (
        "Gaps of {gaps} m leave no room for a car in a slot {slot} m long. Are they in cm or mm?",
        "前后距离为 {gaps} m 时，{slot} m 长的车位容不下车辆。单位是否为 cm 或 mm？",
    ),
    "odd.gaps_and_length": (
        "The two gaps leave {left} m of the slot's {slot} m, but the car is {length} m long. Were they measured to the slot's lines?",
        "{slot} m 长的车位减去前后距离后剩 {left} m，而车长为 {length} m。前后距离是否量至车位线？",
    ),
    "odd.pose": (
        "The pose puts the rear axle at x = {x} m, y = {y} m, outside the slot. It is measured in metres from the slot's rear right corner, with x ahead and y to the left.",
        "按此位姿，后轴中心位于 x = {x} m、y = {y} m，在车位之外。位姿应以车位右后角为原点，x 向前，y 向左，单位为 m。",
    ),
    "odd.dimensions": (
        "No car is {length} mm long with a wheelbase of {wheelbase} mm and a rear overhang of {overhang} mm. Is one of them in cm?",
        "车长 {length} mm、轴距 {wheelbase} mm、后悬 {overhang} mm 不可能属于同一辆车。是否有尺寸以 cm 填写？",
    ),
}
