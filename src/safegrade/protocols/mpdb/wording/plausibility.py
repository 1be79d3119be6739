"""What is said of typed values that no crash test gives."""

WORDING = {
    "mpdb.typed_impossibly_low": (
        "{value} is typed ({place}), but no crash test gives less than {limit}.",
        "填写值为 {value}（{place}），但碰撞试验的结果不会小于 {limit}。",
    ),
    "mpdb.typed_impossibly_high": (
        "{value} is typed ({place}), but no crash test gives more than {limit}.",
        "填写值为 {value}（{place}），但碰撞试验的结果不会大于 {limit}。",
    ),
    "mpdb.typed_oddly_low": (
        "{value} is typed ({place}), and a crash test seldom gives less than {limit}.",
        "填写值为 {value}（{place}），而碰撞试验的结果很少小于 {limit}。",
    ),
    "mpdb.typed_oddly_high": (
        "{value} is typed ({place}), and a crash test seldom gives more than {limit}.",
        "填写值为 {value}（{place}），而碰撞试验的结果很少大于 {limit}。",
    ),
    "mpdb.typed_in_other_unit": (
        "If it is in {other}, type {meant} {unit}.",
        "若该数的单位是 {other}，请改填 {meant} {unit}。",
    ),
    "mpdb.typed_check_digits": ("Check its unit and its decimal point.", "请核对单位和小数点。"),
    "mpdb.typed_at_odds": (
        "{name} is typed as {value} ({place}), but “{other_name}” is {other}, which allows at most {most}. Check both.",
        "“{name}”填写为 {value}（{place}），但“{other_name}”为 {other}，前者至多只能是 {most}。请核对这两个数值。",
    ),
    "mpdb.intrusions_in_mm": (
        "The intrusions ({place}) reach {largest} cm, and several are more than any crash test gives. They are most likely in mm: type them in cm.",
        "侵入量（{place}）最大达 {largest} cm，其中多个数值是碰撞试验不可能出现的。很可能是按 mm 填写的，请改为 cm。",
    ),
    "mpdb.intrusions_in_metres": (
        "The largest of the intrusions ({place}) is only {largest} cm. They are most likely in m: type them in cm.",
        "侵入量（{place}）最大仅 {largest} cm。很可能是按 m 填写的，请改为 cm。",
    ),
}
