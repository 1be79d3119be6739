"""Accepting a failed check."""

WORDING = {
    "check.accept_line": (
        '{text} If you vouch for the data, add to its block or row: accept = ["{id}"]',
        '{text}如确认数据无误，请在该块或该行添加：accept = ["{id}"]',
    ),
    "check.accept_in_cell": (
        "{text} If you vouch for the data, type {id} under “Accepted checks” (accept).",
        "{text}如确认数据无误，请在“认可的检查项”（accept）中填写 {id}。",
    ),
    "check.accepted": (
        "{text} This check failed, and the value counts only because it was accepted.",
        "{text}此项检查未通过，该值仅因已被人工认可而计入。",
    ),
    "check.idle_accept": (
        "no check named {id} failed here, so accepting it changes nothing.",
        "此处没有名为 {id} 的未通过检查项，认可它不起作用。",
    ),
}
