"""The reactions: one by taking moments, and the other from what is left."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations

from tutor.figures import quantity
from tutor.sheet.changes import instead, swap, times, without
from tutor.sheet.formula import Formula, named, stage, total
from tutor.sheet.step import Slip, Step, fixed_slips, unasked
from tutor.steps.loads.forces import shear
from tutor.steps.span.free_body import FreeBody, Piece, each_swapped, feet

_UP = "Upward is positive, so a support that holds the beam down has a negative reaction."
_TWO = named("the two supports", 2)


def _whole_load(body: FreeBody) -> Formula:
    whole = total([piece.weight for piece in body.pieces])
    return stage("the whole load", "W(all)", whole, "lb") if body.pieces[1:] else whole


def _span(body: FreeBody) -> Formula:
    return feet("the distance between the supports", body.arrangement.span)


def _by_moments(body: FreeBody, side: int) -> Formula:
    """About the other support. A load beyond that one turns the other way."""
    about, towards = body.arrangement.supports[1 - side], 1 if side else -1
    turning = [
        [piece.moment(about) for piece in body.pieces if way * (piece.centre - about) > 1e-9]
        for way in (towards, -towards)
    ]
    return total(*turning) / _span(body)


def weight_slips(piece: Piece, whole: Formula | None = None) -> Iterator[Slip]:
    """`whole` is all that the piece adds to the formula."""
    words = f"You left out {piece.called}."
    yield Slip("omit-load", swap(whole or piece.weight, 0), words)
    if not piece.place.is_point:
        words = (
            f"You used {piece.name} as if it were in pounds. It is the load on one foot, so "
            "multiply it by the length that it covers."
        )
        yield Slip("wrong-formula", without(piece.length), words)


def arm_slips(piece: Piece, about: float, called: str) -> Iterator[Slip]:
    """`called` is the point that moments are taken about."""
    arm, name = piece.arm(about), piece.name
    yield Slip(
        "wrong-lever-arm",
        without(arm),
        f"You left out the lever arm of {name}. A moment is a force times its distance from "
        f"{called}.",
    )
    if not piece.place.is_point:
        middle = f"A spread load acts at its middle, so its arm runs from {called} to there."
        start, end = piece.place
        for edge in (start, end):
            words = f"You took {name} to act at its end. {middle}"
            if edge != about:
                yield Slip("wrong-lever-arm", swap(arm, abs(edge - about)), words)
        words = f"You used half the length of {name} as its lever arm. {middle}"
        yield Slip("wrong-lever-arm", swap(arm, (end - start) / 2), words)


def shared_arm_slips(pieces: Sequence[Piece], about: float, called: str) -> Iterator[Slip]:
    """The same slip with every spread load."""
    spread = [piece for piece in pieces if not piece.place.is_point and piece.centre != about]
    if spread[1:]:
        middle = f"A spread load acts at its middle, so its arm runs from {called} to there."
        ends = [(p.arm(about), max(abs(x - about) for x in p.place)) for p in spread]
        words = f"You took each spread load to act at its far end. {middle}"
        yield Slip("wrong-lever-arm", each_swapped(ends), words)
        words = f"You left out the lever arm of each spread load. {middle}"
        yield Slip("wrong-lever-arm", each_swapped([(p.arm(about), 1) for p in spread]), words)
        words = "You used each plf as if it were in pounds. Multiply it by the length it covers."
        yield Slip("wrong-formula", each_swapped([(p.length, 1) for p in spread]), words)


def _shared_wrongly(body: FreeBody, piece: Piece, about: float) -> Iterator[Slip]:
    arm, span = piece.arm(about), body.arrangement.span
    where = "A load is shared by where it acts: multiply it by its own lever arm."
    for used, did in ((span, "all"), (span / 2, "half")):
        words = f"You put {did} of {piece.name} on this support. {where}"
        yield Slip("wrong-lever-arm", swap(arm, used), words, gives_way=True)
    for used in body.distances_from(piece.centre):
        words = f"You took the lever arm of {piece.name} as {quantity(used, 'ft')}. {where}"
        yield Slip("wrong-lever-arm", swap(arm, used), words, rare=True, doubtful=True)


def _with_the_turns_mixed(body: FreeBody, side: int) -> Iterator[Slip]:
    about, right = body.arrangement.supports[1 - side], _by_moments(body, side)
    beyond = body.between(*((0, about) if side else (about, body.arrangement.length)))
    if beyond := [piece for piece in beyond if piece.centre != about]:
        words = (
            "You added the moment of the overhang's load. It lies beyond the support that is the "
            "pivot, so it turns the other way."
        )
        added = 2 * total([piece.moment(about) for piece in beyond]) / _span(body)
        yield Slip("wrong-direction", instead(right + added), words)
    points = [piece for piece in body.pieces if piece.place.is_point]
    for one, other in combinations(points, 2) if len(points) <= 3 else ():
        words = f"You swapped the lever arms of {one.name} and {other.name}."
        moved = (one.load - other.load) * ((other.centre - one.centre) * (1 if side else -1))
        yield Slip("wrong-lever-arm", instead(right + moved / _span(body)), words)


def _in_taking_moments(body: FreeBody, side: int) -> Iterator[Slip]:
    arrangement, right = body.arrangement, _by_moments(body, side)
    about, far = arrangement.supports[1 - side], arrangement.supports[side]
    called = f"the {'left' if side else 'right'} support"
    each = f"Every lever arm is measured from {called}, where moments are taken."
    slips = [
        Slip(
            "part-way",
            without(_span(body)),
            "You didn't divide by the distance between the supports, which is the reaction's own "
            "lever arm.",
        ),
        Slip(
            "wrong-lever-arm",
            swap(_span(body), arrangement.length),
            "You divided by the whole length of the beam. The reaction's lever arm is the distance "
            "between the supports.",
        ),
    ]
    for length in body.distances_from(about, far):
        words = f"You divided by {quantity(length, 'ft')}. Use the distance between the supports."
        slips.append(Slip("wrong-lever-arm", swap(_span(body), length), words, rare=True))
    for piece in (piece for piece in body.pieces if abs(piece.centre - about) > 1e-9):
        arm, moment = piece.arm(about), piece.moment(about)
        slips += [*weight_slips(piece, moment), *arm_slips(piece, about, called)]
        slips += [*body.other_loads(piece), *_shared_wrongly(body, piece, about)]
        origins = {far: "the other support", 0: "the left end", arrangement.length: "the right end"}
        for origin, name in origins.items():
            words = f"You took the lever arm of {piece.name} from {name}. {each}"
            if origin != about:
                slips.append(Slip("wrong-lever-arm", swap(arm, abs(piece.centre - origin)), words))
        if not min(about, far) <= piece.centre <= max(about, far):
            words = (
                f"You turned {piece.name} the wrong way round {called}. Loads on the same side of "
                "it turn the same way, and those on opposite sides oppose each other."
            )
            slips.append(Slip("wrong-direction", swap(moment, -moment), words))
    slips += shared_arm_slips(body.pieces, about, called)
    # The left reaction's own formula is the whole load less this one.
    yield from (
        slip if side else slip._replace(change=instead(slip.change(right))) for slip in slips
    )
    *first, last = [p.moment(about) for p in body.pieces if p.centre != about] or [right]
    if first and all((p.centre - about) * (far - about) >= 0 for p in body.pieces):
        words = "You divided only the last moment by the span. Put brackets round their sum."
        yield Slip("missing-brackets", instead(total([*first, last / _span(body)])), words)
    yield from _with_the_turns_mixed(body, side)
    if side and about:
        from_the_end = body.measured(lambda beam: beam.moment_of_the_loads(0) / arrangement.span)
        words = f"You took the lever arms from the left end of the beam. {each}"
        yield Slip("wrong-lever-arm", instead(from_the_end), words)


def _in_sharing(body: FreeBody, side: int) -> Iterator[Slip]:
    nearer = "The support that is nearer to the loads takes more."
    yield Slip(
        "swapped-reactions",
        instead(body.measured(lambda beam: beam.reactions()[1 - side])),
        f"That is the reaction at the other support. {nearer} Moments about one support give the "
        "reaction at the other.",
    )
    yield Slip(
        "simple-span-formula",
        instead(_whole_load(body) / 2),
        f"You took half of the whole load. That holds only if the beam is symmetrical. {nearer}",
    )
    if body.arrangement.has_overhang:
        inside = total([piece.weight for piece in body.between(*body.forces.beam.span)])
        words = f"You took half of the load in the span, as on a plain simple span. {nearer}"
        yield Slip("simple-span-formula", instead(inside / 2), words)
    words = "That is the whole load. The two supports share it."
    yield Slip("wrong-formula", instead(_whole_load(body)), words)
    yield from body.other_beams(lambda beam: beam.reactions()[side])


def _in_adding(body: FreeBody) -> Iterator[Slip]:
    for piece in body.pieces:
        yield from weight_slips(piece)
        yield from body.other_loads(piece)
        if piece.place.is_point:
            words = f"You multiplied {piece.name} by a length. It is in pounds already."
            change = swap(piece.load, piece.load * body.arrangement.length)
            yield Slip("load-spread-out", change, words, rare=True)
        if piece.place == body.arrangement.whole and body.arrangement.has_overhang:
            words = f"You took {piece.name} over the span only. It covers the overhang too."
            yield Slip("omit-overhang", swap(piece.length, body.arrangement.span), words)
            left, right = body.forces.beam.span
            words = f"You took {piece.name} over just one overhang. It covers both."
            for length in (
                {right, piece.place.end - left} if left > 0 and right < piece.place.end else ()
            ):
                yield Slip("omit-overhang", swap(piece.length, length), words)
        elif not piece.place.is_point:
            words = f"You took {piece.name} over the whole beam. It covers only part."
            yield Slip("load-spread-out", swap(piece.length, body.arrangement.length), words)
            if body.arrangement.has_overhang:
                words = f"You took {piece.name} over the length of the span. It has its own."
                yield Slip("load-spread-out", swap(piece.length, body.arrangement.span), words)


def _left_slips(body: FreeBody, _: object) -> Iterator[Slip]:
    yield from _in_sharing(body, 0)
    yield from _in_adding(body)
    words = "You added R2. The two reactions together make the whole load, so take it off."
    yield Slip("wrong-operator", swap(body.reactions[1], -body.reactions[1]), words)
    yield from _in_taking_moments(body, 0)


def _halving_slips(body: FreeBody, _: object) -> Iterator[Slip]:
    halves = "Each of the two supports takes half of every load."
    yield Slip("wrong-formula", without(_TWO), f"That is the whole load. {halves}")
    yield Slip("wrong-formula", swap(_TWO, 4), f"You divided by 4. {halves}")
    yield from _in_adding(body)
    for piece in body.pieces if body.pieces[1:] else ():
        words = f"You took all of {piece.name} to this support. {halves}"
        yield Slip("wrong-formula", swap(piece.weight, 2 * piece.weight), words)
    by_moments, about = _by_moments(body, 0), body.forces.beam.span[1]
    for piece in body.pieces if 1 < len(body.pieces) < 5 else ():
        change = instead(swap(piece.moment(about), 0)(by_moments))
        yield Slip("omit-load", change, f"You left out {piece.called}.", rare=True, gives_way=True)
    yield from body.other_beams(lambda beam: beam.reactions()[0])


def _wall_slips(body: FreeBody, _: object) -> Iterator[Slip]:
    words = "You took half of the load, as on two supports. The fixed end carries all of it."
    yield Slip("simple-span-formula", times(0.5), words)
    words = "That is the moment at the fixed end. This asks for the upward force."
    moment = body.measured(lambda beam: beam.moment_of_the_loads(0))
    yield Slip("wrong-quantity", instead(moment), words, only_here=True)
    yield from _in_adding(body)
    yield from body.other_beams(lambda beam: beam.reactions()[0])


def _is_symmetrical(body: FreeBody) -> bool:
    """Whether each load has its mirror image, so that halving is the natural way."""
    beam = body.forces.beam

    def outline(load: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(round(number, 6) for number in load)

    loads = {outline((x.size, *x.places)) for x in beam.loads}
    mirrored = {outline((x.size, *(beam.length - at for at in x.places[::-1]))) for x in beam.loads}
    return loads == mirrored and math.isclose(sum(beam.supports), beam.length)


def reactions(body: FreeBody) -> list[Step]:
    arrangement, whole, under = body.arrangement, _whole_load(body), body.plan.under
    left = Step(
        body.reactions[0],
        "R1",
        whole,
        "lb",
        title="Left reaction",
        reference="statics: equilibrium",
        signs=_UP * arrangement.has_overhang,
        near_enough=body.small_force,
    )
    weights = "A spread load weighs its plf times the length that it covers."
    if arrangement.is_cantilever:
        step = left._replace(
            title="Reaction at the fixed end",
            ask=f"Under {under}, with what force does the fixed end hold the beam up?",
            rule=f"A cantilever has one support, so that carries the whole load. {weights}",
            where="Up must equal down. Add up all that pushes down, in pounds.",
            slips=partial(_wall_slips, body),
        )
        return [unasked(step) if body.only_load and body.only_load.place.is_point else step]
    right = left._replace(ref=body.reactions[1], symbol="R2", title="Right reaction")
    if _is_symmetrical(body):
        left = left._replace(
            formula=whole / _TWO,
            ask=f"Under {under}, with what force does the left support push up?",
            rule=f"The loads are symmetrical, so each support takes half of the whole. {weights}",
            where="Add up all the load, in pounds. Is either support nearer to it than the other?",
            slips=partial(_halving_slips, body),
            other_forms=[_by_moments(body, 0)],
        )
        if body.only_load and not body.only_load.place.is_point:
            usual = shear(body.plan.m, left.ref, "R1", body.only_load.load)
            slips = [slip for slip in fixed_slips(usual) if slip.id != "omit-dead"]
            slips += body.other_combinations(lambda beam: beam.reactions()[0])
            left = left._replace(formula=usual.formula, slips=slips, long_hand=usual.long_hand)
        return [left, right._replace(formula=left.ref)]
    at = quantity(arrangement.supports[-1], "ft")
    signs = " Upward is positive." * arrangement.has_overhang
    turns_back = (
        " A load to the left of that support turns the other way, so its moment comes off."
        * any(piece.centre < arrangement.supports[0] for piece in body.pieces)
    )
    right = right._replace(
        formula=_by_moments(body, 1),
        ask=f"Under {under}, with what force does the support at {at} push up? Take moments about "
        f"the other support.{signs}",
        rule="Multiply each load by its distance from the left support, add those up, and divide "
        f"by the distance between the supports. {weights} It acts at its middle.{turns_back}",
        where="Picture the beam hinged at the left support. Each load tries to turn it, by its "
        "weight times its distance from the hinge, and R2 must turn it back just as hard.",
        slips=lambda _: [*_in_sharing(body, 1), *_in_taking_moments(body, 1)],
    )
    left = left._replace(
        formula=whole - right.ref,
        ask=f"With what force does the left support push up?{signs}",
        rule=f"The two reactions add up to the whole load, so take R2 from that. {weights}",
        where="Up must equal down. Add up all the load in pounds: R2 carries some, and R1 the "
        "rest.",
        slips=partial(_left_slips, body),
        other_forms=[_by_moments(body, 0)],
    )
    return [right, left]
