"""The run sheet of low-speed active safety."""

WORDING = {
    "sheet.title": ("Run sheet: {edition}", "试验记录单：{edition}"),
    "sheet.note": (
        "The plans are to scale and show only what the text states, for a car of {length} × {width} m with a wheelbase of {wheelbase} m (red) and a typical target car (grey). The blue ring is the contact point. The text gives no turning radius, so an arrow only shows which way the car bends. Check sides against the protocol's own figures.",
        "俯视图按比例绘制，仅表示规程文字所述内容；测试车（红色）为 {length} × {width} m、轴距 {wheelbase} m，目标车（灰色）取典型尺寸。蓝圈为预定碰撞点。规程未给出转弯半径，箭头仅示意转向。左右方位请对照规程原图。",
    ),
    "sheet.photographs": ("Photographs and film (§{clause})", "拍照与录像（§{clause}）"),
    "sheet.every_trial": ("At every trial (§{clause})", "每次试验（§{clause}）"),
    "sheet.formal": ("Formal conditions", "正式评价工况"),
    "sheet.numbered": ("{number}. {title}", "{number}. {title}"),
    "sheet.in_unit": ("{name} ({unit})", "{name}（{unit}）"),
    "sheet.speeds": ("Speeds, km/h", "碰撞点速度 km/h"),
    "sheet.run_up": ("Run-up (usual)", "测试距离（通常值）"),
    "sheet.steering": ("Steering", "转向"),
    "sheet.contact": ("Contact point", "预定碰撞点"),
    "sheet.obstacles": ("Obstacles, not drawn", "障碍物（未画出）"),
    "sheet.limits": ("Limits", "要求"),
    "sheet.lock_none": ("Straight", "直行"),
    "sheet.lock_left": ("Full left lock", "左满舵"),
    "sheet.lock_right": ("Full right lock", "右满舵"),
    "sheet.target_car": ("Target car, standing", "静止目标车"),
    "sheet.target_bollard": (
        "Bollard, {size} m across, {height} m high",
        "圆柱，直径 {size} m，高 {height} m",
    ),
    "sheet.target_pillar": (
        "Pillar, {size} m square, {height} m high",
        "方柱，边长 {size} m，高 {height} m",
    ),
    "sheet.target_child": ("Child dummy, ISO 19206", "儿童假人，ISO 19206"),
    "sheet.parallel-front": (
        "Centred across, its front {gap} m from the slot line",
        "目标车左右居中，前部距车位线 {gap} m",
    ),
    "sheet.parallel-rear": (
        "Centred across, its rear {gap} m from the slot line",
        "目标车左右居中，后部距车位线 {gap} m",
    ),
    "sheet.perpendicular-left": (
        "Centred lengthwise, its left side {gap} m from the slot line",
        "目标车前后居中，左侧距车位线 {gap} m",
    ),
    "sheet.perpendicular-right": (
        "Centred lengthwise, its right side {gap} m from the slot line",
        "目标车前后居中，右侧距车位线 {gap} m",
    ),
    "sheet.obstacles_parallel": (
        "A cone ({cone} cm) at the middle of the long side, {distance} m from the line; bounding obstacles {height} m high",
        "锥桶（{cone} cm）位于车位长边中间、距车位线 {distance} m；可控区域障碍物高度 {height} m",
    ),
    "sheet.obstacles_perpendicular": (
        "A pillar {long} m from the long side and {short} m from the short side; obstacles {height} m high, {far} m and {near} m from the short sides",
        "方柱距车位线长边 {long} m、短边 {short} m；障碍物高度 {height} m，距车位线短边分别为 {far} m 和 {near} m",
    ),
    "sheet.limits_parallel": (
        "{gears} gear changes; {angle}°; wheels {wheel} m from the kerb; both ends {gap} m",
        "揉库 {gears} 次；{angle}°；车轮距路沿 {wheel} m；前后 {gap} m",
    ),
    "sheet.limits_perpendicular": (
        "{gears} gear changes; {angle}°; wheels {wheel} m from the line; both ends {gap} m",
        "揉库 {gears} 次；{angle}°；车轮距车位线 {wheel} m；前后 {gap} m",
    ),
    "sheet.rule_rest": (
        "Switch off and rest for {rest} min, or {longer} min if the car remembers obstacles",
        "熄火静置 {rest} min；有制动记忆功能的车辆静置 {longer} min",
    ),
    "sheet.rule_gate": (
        "Check the speed at {straight} or {turn}, and do not accelerate after that",
        "检查 {straight} 或 {turn} 处的车速，此后不得加速",
    ),
    "sheet.rule_pedals": (
        "Throttle within {most} %; no braking by the driver",
        "加速踏板不超过 {most}%；不得人工制动",
    ),
    "sheet.rule_after": (
        "Record at {rate} Hz or more, until {after} s after contact or the stop",
        "以不低于 {rate} Hz 记录至碰撞或停车后 {after} s",
    ),
    "sheet.rule_trials": ("Stop once {count} trials agree", "有 {count} 次试验结果一致即停止"),
    "sheet.rule_mass": (
        "Test mass: kerb mass + {load} kg, ±{tolerance} % (§{clause})",
        "试验质量：整备质量 + {load} kg，±{tolerance}%（§{clause}）",
    ),
    "contact.centre_car": ("The two cars' centre lines coincide", "两车中心纵轴重合"),
    "contact.offset_car": (
        "Centre lines parallel, {offset} m of overlap on one side",
        "两车纵轴平行，一侧重叠 {offset} m",
    ),
    "contact.angled_car": (
        "Centre lines at {angle}°; the car's corner meets the middle of the target's end",
        "两车纵轴夹角 {angle}°，车角碰撞目标车端部中心",
    ),
    "contact.side_car": (
        "Centre lines at {angle}°; at the target's B-pillar trim",
        "两车纵轴夹角 {angle}°，碰撞目标车 B 柱外饰板区域",
    ),
    "contact.centre_post": ("On the car's centre line", "位于测试车中心纵轴上"),
    "contact.offset_post": ("{offset} m from one side of the car", "距测试车一侧边 {offset} m"),
    "contact.offset_pillar": (
        "{offset} m from one side; the pillar's diagonal is parallel to the car",
        "距一侧边 {offset} m，方柱对角线与测试车纵轴平行",
    ),
    "contact.side_reverse": (
        "Passenger's side: target at the rear wheel's front edge; contact between there and mid-wheelbase",
        "副驾侧：目标物位于后轮前缘，碰撞范围为该处至轴距中心点",
    ),
    "contact.side_forward": (
        "Passenger's side: target at mid-wheelbase; contact between there and the rear wheel's front edge",
        "副驾侧：目标物位于二分之一轴距处，碰撞范围为该处至后轮前缘",
    ),
    "photo.front": ("The car from the front", "车辆正前方"),
    "photo.rear": ("The car from the rear", "车辆正后方"),
    "photo.sides": ("The car from the side", "车辆侧面"),
    "photo.corners": ("The four corners, diagonally", "四个角的斜向视图"),
    "photo.plate": ("The identification plate", "车辆铭牌"),
    "photo.equipment": ("Where the equipment is mounted", "设备安装位置"),
    "photo.start": ("Each trial: the starting position and the target", "每次试验：初始状态及障碍物位置"),
    "photo.end": ("Each trial: the final position and the target", "每次试验：静止位置及障碍物位置"),
    "photo.inside": (
        "Film with sound inside: instruments, pedals and the target",
        "车内音视频：仪表盘、踏板及与障碍物的位置变化",
    ),
    "photo.outside": ("Film outside: the car's path and its surroundings", "车外视频：运动轨迹及四周环境"),
    "sheet.rule_warmup": (
        "Warm-up stops are made from {speed} km/h",
        "预热制动的初速度为 {speed} km/h",
    ),
}
