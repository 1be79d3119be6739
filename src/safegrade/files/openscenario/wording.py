"""What a scenario file says of itself."""

WORDING = {
    "scene.timing": (
        "Unofficial. Without braking, Ego meets Target after {time} s. Ego only gets its start and its speed: keep the lane, and brake with your own controller.",
        "非官方场景。若不制动，Ego 在 {time} s 后与 Target 接触。Ego 只给定初始位置和速度：请保持车道，并用您自己的控制器制动。",
    ),
    "scene.assumption": ("ASSUMPTION. Source: {source}.", "假设值（ASSUMPTION）。来源：{source}。"),
    "scene.given": ("Source: {source}.", "来源：{source}。"),
    "scene.fixed": (
        "The road or the timing rests on it, so it is fixed.",
        "道路或时序据此算出，不能在此修改。",
    ),
}
