"""A scene as OpenSCENARIO. The tested vehicle gets a place and a speed, and no action after that."""

from cmath import rect
from collections.abc import Iterator
from math import ceil, copysign
from xml.etree.ElementTree import Element

from safegrade.core.text import Text
from safegrade.core.version import __version__
from safegrade.files.openscenario.markup import comment, document, nested, node
from safegrade.files.openscenario.parameters import Formula, Parameter
from safegrade.files.openscenario.scene import Actor, Body, Scene, SpeedChange

_DATE = "2000-01-01T00:00:00"  # the format needs one; a fixed one keeps equal files equal
# What the format asks of every entity. None of it bears on the timing, and the limits bind no controller.
_PERFORMANCE = {"maxSpeed": 70, "maxAcceleration": 15, "maxDeceleration": 15}
_MASS_KG, _WHEEL_M, _FRONT_AXLE_SHARE = 50, 0.6, 0.75


def openscenario(scene: Scene, lang: str) -> bytes:
    actors, title = scene.actors(), scene.title.render(lang)
    events = [_story(name, actor.change) for name, actor in actors.items() if actor.change]
    return document(
        node(
            "OpenSCENARIO",
            node(
                "FileHeader",
                revMajor=1,
                revMinor=2,
                date=_DATE,
                author=f"safegrade {__version__}",
                description=title,
            ),
            comment(Text("scene.timing", time=scene.contact_s).render(lang)),
            node(
                "ParameterDeclarations",
                *(part for each in scene.parameters() for part in _declared(each, lang)),
            ),
            node("CatalogLocations"),
            nested("RoadNetwork/LogicFile", filepath=f"roads/{scene.name}.xodr"),
            node(
                "Entities",
                *(
                    node("ScenarioObject", _entity(name, each.body), name=name)
                    for name, each in actors.items()
                ),
            ),
            node(
                "Storyboard",
                nested(
                    "Init/Actions",
                    *(node("Private", *_start(each, scene), entityRef=name) for name, each in actors.items()),
                ),
                *events,
                _trigger("StopTrigger", scene.end_s),
            ),
        )
    )


def _declared(parameter: Parameter, lang: str) -> tuple[Element, Element]:
    remark = Text("scene.assumption" if parameter.assumed else "scene.given", source=parameter.source)
    declared = node(
        "ParameterDeclaration", name=parameter.name, parameterType="double", value=parameter.value
    )
    if parameter.fixed:
        declared.append(nested("ConstraintGroup/ValueConstraint", rule="equalTo", value=parameter.value))
        remark = Text("then", first=remark, second=Text("scene.fixed"))
    return comment(remark.render(lang)), declared


def _entity(name: str, body: Body) -> Element:
    box = node(
        "BoundingBox",
        node("Center", x=body.centre.x, y=0, z=(body.height / 2).x),
        node("Dimensions", length=body.length.x, width=body.width.x, height=body.height.x),
    )
    if body.category == "pedestrian":
        return node(
            "Pedestrian", box, node("Properties"), name=name, pedestrianCategory="pedestrian", mass=_MASS_KG
        )
    if body.category == "pole":
        return node(
            "MiscObject", box, node("Properties"), name=name, miscObjectCategory="pole", mass=_MASS_KG
        )
    wheels: dict[str, str | float] = {
        "wheelDiameter": _WHEEL_M,
        "trackWidth": body.width.x,
        "positionZ": _WHEEL_M / 2,
    }
    axles = node(
        "Axles",
        node("FrontAxle", maxSteering=0.8, positionX=(body.front * _FRONT_AXLE_SHARE).x, **wheels),
        node("RearAxle", maxSteering=0, positionX=0, **wheels),
    )
    # esmini would otherwise take the box from its own model of that category.
    own_box = nested("Properties/Property", name="scaleMode", value="ModelToBB")
    return node(
        "Vehicle",
        box,
        node("Performance", **_PERFORMANCE),
        axles,
        own_box,
        name=name,
        vehicleCategory=body.category,
    )


def _position(place: Formula, heading: float) -> Element:
    return nested("Position/WorldPosition", x=place.x, y=place.y, z=0, h=heading)


def _speed(to_mps: float, rate_mps2: float | None = None) -> Element:
    """The speed is rounded away from 0, so that a log never shows less than the nominal one."""
    shape, dimension = ("step", "time") if rate_mps2 is None else ("linear", "rate")
    return nested(
        "PrivateAction/LongitudinalAction/SpeedAction",
        node("SpeedActionDynamics", dynamicsShape=shape, dynamicsDimension=dimension, value=rate_mps2 or 0),
        nested(
            "SpeedActionTarget/AbsoluteTargetSpeed", value=copysign(ceil(abs(to_mps) * 1e6) / 1e6, to_mps)
        ),
    )


def _start(actor: Actor, scene: Scene) -> Iterator[Element]:
    yield nested("PrivateAction/TeleportAction", _position(actor.place, actor.heading))
    if actor.body.category != "pole":
        yield _speed(actor.speed_mps)
    if actor.goes_straight:
        fastest = max(actor.speed_mps, actor.change.to_mps if actor.change else 0)
        ends = (actor.place, actor.place + rect(fastest * (scene.end_s + 1), actor.heading))
        line = nested("Shape/Polyline", *(node("Vertex", _position(end, actor.heading)) for end in ends))
        yield nested(
            "PrivateAction/RoutingAction/FollowTrajectoryAction",
            nested("TrajectoryRef/Trajectory", line, name="Straight", closed="false"),
            nested("TimeReference/None"),
            node("TrajectoryFollowingMode", followingMode="position"),
        )


def _trigger(tag: str, time_s: float) -> Element:
    reached = nested("ByValueCondition/SimulationTimeCondition", rule="greaterOrEqual", value=time_s)
    return nested(
        f"{tag}/ConditionGroup/Condition", reached, name=f"At {time_s:.2f} s", delay=0, conditionEdge="none"
    )


def _story(name: str, change: SpeedChange) -> Element:
    action = node("Action", _speed(change.to_mps, change.rate_mps2), name="SpeedAction")
    event = node(
        "Event",
        action,
        _trigger("StartTrigger", change.at_s),
        name="SpeedEvent",
        priority="parallel",
        maximumExecutionCount=1,
    )
    group = node(
        "ManeuverGroup",
        node("Actors", node("EntityRef", entityRef=name), selectTriggeringEntities="false"),
        node("Maneuver", event, name="SpeedManeuver"),
        name="SpeedGroup",
        maximumExecutionCount=1,
    )
    return node(
        "Story", node("Act", group, _trigger("StartTrigger", 0), name="SpeedAct"), name=f"{name}Story"
    )
