"""What a result and a plan say."""

WORDING = {
    "scale.ciasi-mpdb": (
        "Demerits (table 12): G up to 4, A up to 9, M up to 19, P from 20.",
        "缺陷分（表 12）：G 不超过 4，A 不超过 9，M 不超过 19，P 为 20 及以上。",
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
    "item.kth": ("Knee-thigh-hip risk (KTH)", "膝盖-大腿-髋部伤害风险 KTH"),
    "mpdb.contact_below_70": (
        "hard contacts are given although the head stayed at or below 70 g; they were counted.",
        "头部加速度未超过 70 g，但填写了硬接触次数；已按填写值计。",
    ),
    "mpdb.kth_second_hand": (
        "The passenger's thigh and hip grade rests on KTH boundaries from one second-hand source. Check them against figure 9 of the protocol.",
        "前排乘员大腿和髋部的等级取决于 KTH 边界，其数值仅有一个间接来源。请与规程图 9 核对。",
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
        "The waiver does not apply (§2.1.3.1 a to d).",
        "不满足豁免条件（§2.1.3.1 a 至 d）。",
    ),
    "mpdb.bus": ("shock protection of bus {name}", "母线 {name} 的防触电保护"),
    "mpdb.breached": ("Beyond its limit: {names}.", "不满足要求：{names}。"),
    "mpdb.why_corridor": (
        "A neck duration corridor is exceeded, so G becomes A.",
        "颈部力-时间持续曲线超限，优秀降为良好。",
    ),
    "mpdb.why_contact": ("One grade lower for a hard contact above 70 g.", "因超过 70 g 的硬接触降一级。"),
    "mpdb.why_femur": ("Decided by how long the force is held.", "由力的累积时间决定。"),
    "mpdb.why_outright": ("P outright, whatever the number of defects.", "不论缺陷数，直接判定为较差。"),
    "mpdb.why_worst_point": (
        "No better than one grade above the worst point.",
        "不得比最差测量点高出一级以上。",
    ),
    "mpdb.why_structure": ("One grade lower (§4.1.2): {names}.", "降一级（§4.1.2）：{names}。"),
    "mpdb.why_waiver": (
        "One defect is waived: OLC is above 42 g and SD is G (table 11).",
        "OLC 大于 42 g 且 SD 为优秀，豁免一个缺陷（表 11）。",
    ),
    "mpdb.why_leak": (
        "A fuel leak or high-voltage failure makes the grade P (§4.4).",
        "燃料泄漏或高压系统损坏，等级降为较差（§4.4）。",
    ),
    "mpdb.why_doors": (
        "Neither door of one row opens, which lowers the grade by one (§5).",
        "同排两个车门均无法打开，总体评价降一级（§5）。",
    ),
    "mpdb.why_demerits": (
        "{grade} allows {most} demerits: {over} fewer (table 12).",
        "达到 {grade} 要求缺陷分不超过 {most}，还需减少 {over}（表 12）。",
    ),
    "mpdb.occupants": ("Occupants", "乘员伤害"),
    "mpdb.intrusion": ("Intrusion", "乘员舱侵入量"),
    "mpdb.pedal_broke_away": (
        "Not counted, because the pedal broke away as designed.",
        "踏板按设计脱落，此缺陷不计。",
    ),
    "mpdb.pedal_moved": (
        "The brake pedal intruded by {value} cm, over the {limit} cm of §2.1.4.2, but no pedal defect is counted. List pedal_movement, or give pedal_breakaway.",
        "制动踏板侵入量为 {value} cm，超过 §2.1.4.2 的 {limit} cm，但未计踏板缺陷。请列出 pedal_movement，或填写 pedal_breakaway。",
    ),
    "change.femur_curve": (
        "peak {before} kN → the whole curve within {top} kN at 0 ms and {held} kN from 10 ms",
        "峰值 {before} kN → 整条曲线不超过限值（0 ms 时 {top} kN，10 ms 起 {held} kN）",
    ),
    "change.intrusion": ("intrusion", "侵入量"),
}
