"""Results of LS-DYNA and esmini."""

WORDING = {
    "field.solver_units": ("Solver units", "求解器单位制"),
    "hint.solver_units": ("For LS-DYNA results: length, time, mass", "用于 LS-DYNA 结果：长度-时间-质量"),
}
