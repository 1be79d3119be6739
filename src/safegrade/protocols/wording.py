"""The protocols' names, and what their shared run tables say."""

WORDING = {
    "protocol.ciasi-mpdb": (
        "C-IASI {year} frontal 50 % offset crash (MPDB)",
        "C-IASI {year} 正面 50% 偏置碰撞（MPDB）",
    ),
    "protocol.ciasi-pedestrian": ("C-IASI {year} pedestrian protection", "C-IASI {year} 行人保护"),
    "protocol.ciasi-low-speed": ("C-IASI {year} low-speed active safety", "C-IASI {year} 低速主动安全"),
    "protocol.ivista-hgv-aeb": (
        "IVISTA {year} heavy goods vehicle AEB",
        "IVISTA {year} 重型商用车自动紧急制动",
    ),
    "run.impact_below_target": (
        "The impact speed of {own} km/h is below the target's {target} km/h, so there could be no contact. Was the relative speed typed? Give the vehicle's own speed at contact.",
        "碰撞速度 {own} km/h 低于目标速度 {target} km/h，不可能发生碰撞。是否误填了相对速度？请填写碰撞时的本车速度。",
    ),
}
