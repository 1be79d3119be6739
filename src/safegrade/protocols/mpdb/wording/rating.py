"""What a result and a plan say."""

WORDING = {
    "scale.ciasi-mpdb": (
        "Demerits (table {table}): G up to {good}, A up to {acceptable}, M up to {marginal}, P from {poor}.",
        "缺陷分（表 {table}）：G 不超过 {good}，A 不超过 {acceptable}，M 不超过 {marginal}，P 为 {poor} 及以上。",
    ),
    "item.head_neck": ("Head and neck", "头部和颈部"),
    "item.head": ("Head", "头部"),
    "item.neck": ("Upper neck", "上颈部"),
    "item.chest": ("Chest", "胸部"),
    "item.chest_abdomen": ("Chest and abdomen", "胸部和腹部"),
    "item.thigh_hip": ("Thigh and hip", "大腿和髋部"),
    "item.leg_foot": ("Leg and foot", "小腿和脚部"),
    "item.restraint": ("Restraints and kinematics", "约束系统和假人运动"),
    "item.structure_compatibility": ("Structure and compatibility", "车辆结构及兼容性"),
    "item.hard_contacts": ("Hard contacts above {limit} g", "超过 {limit} g 的硬接触次数"),
    "item.repeated_hard_contact": ("{count} or more hard head contacts", "头部发生 {count} 次或更多次硬接触"),
    "item.bottoming_cells": ("Connected cells at {depth} mm", "达到 {depth} mm 的连续单元数"),
    "item.kth": ("Knee-thigh-hip risk (KTH)", "膝盖-大腿-髋部伤害风险 KTH"),
    "mpdb.contact_below_limit": (
        "hard contacts are given although the head stayed at or below {limit} g; they were counted.",
        "头部加速度未超过 {limit} g，但填写了硬接触次数；已按填写值计。",
    ),
    "mpdb.kth_second_hand": (
        "The passenger's thigh and hip grade rests on KTH boundaries from one second-hand source. Check them against figure {figure} of the protocol.",
        "前排乘员大腿和髋部的等级取决于 KTH 边界，其数值仅有一个间接来源。请与规程图 {figure} 核对。",
    ),
    "mpdb.kth_band": ("Risk {band}.", "风险 {band}。"),
    "mpdb.not_inspected": (
        "not yet inspected. Give `findings`, as [] if there are none.",
        "尚未检查。请填写 `findings`，无问题时填 []。",
    ),
    "mpdb.unanswered": ("not answered: {names}.", "未填写：{names}。"),
    "mpdb.readings_open": ("the readings do not decide: {names}.", "测量值不足以判定：{names}。"),
    "mpdb.three_axes": ("all of x_cm, y_cm and z_cm are needed.", "x_cm、y_cm、z_cm 须全部填写。"),
    "mpdb.monitored": ("Monitored only; not in the grade.", "仅作监测，不计入评级。"),
    "mpdb.defects": ("Defects: {count}.", "计 {count} 个缺陷。"),
    "mpdb.outright": ("Makes the grade P.", "直接判定为较差。"),
    "mpdb.of_the_car": (
        "Listed for the other occupant, and true of the car.",
        "记录于另一乘员，但属于整车情况。",
    ),
    "mpdb.waived": ("Waived.", "已豁免。"),
    "mpdb.not_waived": (
        "The waiver does not apply (§{clause} a to d).",
        "不满足豁免条件（§{clause} a 至 d）。",
    ),
    "mpdb.bus": ("shock protection of bus {name}", "母线 {name} 的防触电保护"),
    "mpdb.breached": ("Beyond its limit: {names}.", "不满足要求：{names}。"),
    "mpdb.why_corridor": (
        "A neck duration corridor is exceeded, so G becomes A.",
        "颈部力-时间持续曲线超限，优秀降为良好。",
    ),
    "mpdb.why_contact": (
        "One grade lower for a hard contact above {limit} g.",
        "因超过 {limit} g 的硬接触降一级。",
    ),
    "mpdb.why_femur": ("Decided by how long the force is held.", "由力的累积时间决定。"),
    "mpdb.why_outright": ("P outright, whatever the number of defects.", "不论缺陷数，直接判定为较差。"),
    "mpdb.why_worst_point": (
        "No better than one grade above the worst point.",
        "不得比最差测量点高出一级以上。",
    ),
    "mpdb.why_structure": ("One grade lower (§{clause}): {names}.", "降一级（§{clause}）：{names}。"),
    "mpdb.why_waiver": (
        "Defects waived: {count}, as OLC is above {limit} g and SD is G (table {table}).",
        "OLC 大于 {limit} g 且 SD 为优秀，豁免 {count} 个缺陷（表 {table}）。",
    ),
    "mpdb.why_leak": (
        "A fuel leak or high-voltage failure makes the grade P (§{clause}).",
        "燃料泄漏或高压系统损坏，等级降为较差（§{clause}）。",
    ),
    "mpdb.why_doors": (
        "Neither door of one row opens, which lowers the grade by one (§{clause}).",
        "同排两个车门均无法打开，总体评价降一级（§{clause}）。",
    ),
    "mpdb.why_demerits": (
        "{grade} allows {most} demerits: {over} fewer (table {table}).",
        "达到 {grade} 要求缺陷分不超过 {most}，还需减少 {over}（表 {table}）。",
    ),
    "mpdb.occupants": ("Occupants", "乘员伤害"),
    "mpdb.intrusion": ("Intrusion", "乘员舱侵入量"),
    "mpdb.pedal_broke_away": (
        "Not counted, because the pedal broke away as designed.",
        "踏板按设计脱落，此缺陷不计。",
    ),
    "mpdb.pedal_moved": (
        "The brake pedal intruded by {value} cm, over the {limit} cm of §{clause}, but no pedal defect is counted. List pedal_movement, or give pedal_breakaway.",
        "制动踏板侵入量为 {value} cm，超过 §{clause} 的 {limit} cm，但未计踏板缺陷。请列出 pedal_movement，或填写 pedal_breakaway。",
    ),
    "change.femur_curve": (
        "peak {before} kN → the whole curve within {top} kN at 0 ms and {held} kN from {time} ms",
        "峰值 {before} kN → 整条曲线不超过限值（0 ms 时 {top} kN，{time} ms 起 {held} kN）",
    ),
    "mpdb.no_bonding_current": (
        "Bus {bus} passes only by its resistance to the chassis, which counts only if it was measured with more than {limit} A. No current is given, and enough was assumed: give bonding_current_a.",
        "母线 {bus} 仅凭与电底盘间的电阻判为合格，而该电阻须用大于 {limit} A 的电流测量。未填写测量电流，已假定其满足要求；请填写“测量电流”（bonding_current_a）。",
    ),
    "change.bounded": ("{what} (the recording gives only a lower bound)", "{what}（记录仅给出下限）"),
    "change.intrusion": ("intrusion", "侵入量"),
}
