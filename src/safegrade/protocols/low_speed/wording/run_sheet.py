"""The run sheet of C-IASI 2023 low-speed active safety."""

WORDING = {
    "sheet.title": ("Run sheet: C-IASI 2023 low-speed active safety", "试验记录单：C-IASI 2023 低速主动安全"),
    "sheet.note": (
        "The plans are to scale and show only what the text states, for a car of {length} × {width} m with a wheelbase of {wheelbase} m (red) and a typical target car (grey). The blue ring is the contact point. The text gives no turning radius, so an arrow only shows which way the car bends. Check sides against the protocol's own figures.",
        "俯视图按比例绘制，仅表示规程文字所述内容；测试车（红色）为 {length} × {width} m、轴距 {wheelbase} m，目标车（灰色）取典型尺寸。蓝圈为预定碰撞点。规程未给出转弯半径，箭头仅示意转向。左右方位请对照规程原图。",
    ),
    "sheet.photographs": ("Photographs and film (§5.3)", "拍照与录像（§5.3）"),
    "sheet.every_trial": ("At every trial (§5.2)", "每次试验（§5.2）"),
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
    "sheet.target_bollard": ("Bollard, 0.10–0.13 m across, 1 m high", "圆柱，直径 0.10–0.13 m，高 1 m"),
    "sheet.target_pillar": ("Pillar, 0.45–0.55 m square, 2 m high", "方柱，边长 0.45–0.55 m，高 2 m"),
    "sheet.target_child": ("Child dummy, ISO 19206", "儿童假人，ISO 19206"),
    "sheet.parallel-front": (
        "Centred across, its front 0.3 m from the slot line",
        "目标车左右居中，前部距车位线 0.3 m",
    ),
    "sheet.parallel-rear": (
        "Centred across, its rear 0.3 m from the slot line",
        "目标车左右居中，后部距车位线 0.3 m",
    ),
    "sheet.perpendicular-left": (
        "Centred lengthwise, its left side 0.2 m from the slot line",
        "目标车前后居中，左侧距车位线 0.2 m",
    ),
    "sheet.perpendicular-right": (
        "Centred lengthwise, its right side 0.2 m from the slot line",
        "目标车前后居中，右侧距车位线 0.2 m",
    ),
    "sheet.obstacles_parallel": (
        "A cone (50 × 35 cm) at the middle of the long side, 2.0 m from the line; bounding obstacles at least 1.5 m high",
        "锥桶（50 × 35 cm）位于车位长边中间、距车位线 2.0 m；可控区域障碍物高度不小于 1.5 m",
    ),
    "sheet.obstacles_perpendicular": (
        "A pillar 0.3 m from the long side and 0.5 m from the short side; obstacles at least 1.5 m high, 5.5 m and 0.6 m from the short sides",
        "方柱距车位线长边 0.3 m、短边 0.5 m；障碍物高度不小于 1.5 m，距车位线短边分别为 5.5 m 和 0.6 m",
    ),
    "sheet.limits_parallel": (
        "Up to 5 gear changes; ±3°; wheels 0.05–0.30 m from the kerb; both ends ≥ 0.10 m",
        "揉库不超过 5 次；±3°；车轮距路沿 0.05–0.30 m；前后 ≥ 0.10 m",
    ),
    "sheet.limits_perpendicular": (
        "Up to 5 gear changes; ±3°; wheels ≥ 0.10 m from the line; both ends ≥ 0.10 m",
        "揉库不超过 5 次；±3°；车轮距车位线 ≥ 0.10 m；前后 ≥ 0.10 m",
    ),
    "sheet.rule_rest": (
        "Switch off and rest for 3 min, or 10 min if the car remembers obstacles",
        "熄火静置 3 min；有制动记忆功能的车辆静置 10 min",
    ),
    "sheet.rule_gate": (
        "Check the speed at 2 m or 30°, and do not accelerate after that",
        "检查 2 m 或 30° 处的车速，此后不得加速",
    ),
    "sheet.rule_pedals": (
        "Throttle within 50 %; no braking by the driver",
        "加速踏板不超过 50%；不得人工制动",
    ),
    "sheet.rule_after": (
        "Record at 100 Hz or more, until 2 s after contact or the stop",
        "以不低于 100 Hz 记录至碰撞或停车后 2 s",
    ),
    "sheet.rule_trials": ("A third trial only if the first two disagree", "仅当前两次结果不一致时进行第三次"),
    "sheet.rule_mass": (
        "Test mass: kerb mass + 200 kg, ±1 % (§4.4.1)",
        "试验质量：整备质量 + 200 kg，±1%（§4.4.1）",
    ),
    "contact.centre_car": ("The two cars' centre lines coincide", "两车中心纵轴重合"),
    "contact.offset_car": (
        "Centre lines parallel, 0.40 m of overlap on one side",
        "两车纵轴平行，一侧重叠 0.40 m",
    ),
    "contact.angled_car": (
        "Centre lines at 45°; the car's corner meets the middle of the target's end",
        "两车纵轴夹角 45°，车角碰撞目标车端部中心",
    ),
    "contact.side_car": (
        "Centre lines at 10°; at the target's B-pillar trim",
        "两车纵轴夹角 10°，碰撞目标车 B 柱外饰板区域",
    ),
    "contact.centre_post": ("On the car's centre line", "位于测试车中心纵轴上"),
    "contact.offset_post": ("0.40 m from one side of the car", "距测试车一侧边 0.40 m"),
    "contact.offset_pillar": (
        "0.40 m from one side; the pillar's diagonal is parallel to the car",
        "距一侧边 0.40 m，方柱对角线与测试车纵轴平行",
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
    "photo.corners": ("The four corners at 45°", "四个角 45°"),
    "photo.plate": ("The identification plate", "车辆铭牌"),
    "photo.equipment": ("Where the equipment is mounted", "设备安装位置"),
    "photo.start": ("Each trial: the starting position and the target", "每次试验：初始状态及障碍物位置"),
    "photo.end": ("Each trial: the final position and the target", "每次试验：静止位置及障碍物位置"),
    "photo.inside": (
        "Film with sound inside: instruments, pedals and the target",
        "车内音视频：仪表盘、踏板及与障碍物的位置变化",
    ),
    "photo.outside": ("Film outside: the car's path and its surroundings", "车外视频：运动轨迹及四周环境"),
}
