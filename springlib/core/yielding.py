"""What bars and coils share past yield: set, presetting and residual stress (chapter 15)."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from .elastic import LINEAR_ANGLE, LINEAR_ENERGY, LINEAR_TORQUE, check_stress
from .equation import Equation, Known, evaluate
from .errors import SpringError, refusal, warn
from .materials import Elastic, material_at, most_strength
from .section import FURTHEST, STRAINS, Section
from .symbols import D_m, E, chi, sigma_Y, t_r
from .units import ANGLE, LENGTH, STRESS, TORQUE, Array, Result, Value, plain
from .variables import read, read_one

COILING_MANDREL = Equation(D_m, E * t_r / (sigma_Y * chi) - t_r, "wire on its coiling mandrel")
CONDITIONS = "stress-relieved", "as-wound"
_PAST_YIELD = "yield_stress", "hardening", "condition", "presets"
_DOUBTFUL_STRAIN = 0.1  # far more than any spring is preset by
_LARGEST_STRAIN = 2  # at the surface. A ductile rod twists about so far before it breaks


class FirstYield(NamedTuple):
    """A spring's `section`, and its `stress`, `torque` and `angle` as its surface reaches yield.

    Of that angle, the share `legs` is the bending of straight legs. `size` is the section's.
    """

    section: Section
    size: float
    stress: float
    strain: float
    torque: float
    angle: float
    legs: float = 0.0


class Presets(NamedTuple):
    """The `torques` of `preset`, the `turns` of body and legs, and the spring's `arguments`."""

    torques: tuple[float, ...]
    turns: tuple[tuple[float, ...], ...]
    arguments: tuple[Any, ...]

    def __repr__(self) -> str:
        return ", then ".join(map(TORQUE.show, self.torques))


@dataclass(frozen=True, kw_only=True)
class Yielding(Elastic):
    """A spring that is elastic, unless it or its material has a `yield_stress`."""

    yield_stress: float | None = None
    hardening: float = 0.0
    presets: Presets | None = None

    def torque(self, angle: Value) -> Result:
        """The torque, N·mm, at `angle` from the free position. Past yield, it is the first time."""
        return self._state(angle=read("angle", angle))["torque"]

    def angle(self, torque: Value) -> Result:
        """The angle, rad, under `torque`."""
        return self._loaded(torque)["angle"]

    def energy(self, angle: Value) -> Result:
        """The elastic energy, N·mm, that the load stores at `angle`."""
        state = self._state(angle=read("angle", angle))
        return evaluate(state, LINEAR_ANGLE, LINEAR_ENERGY)["energy"]

    def permanent_set(self, angle: Value) -> Result:
        """The angle, rad, that is left after turning it to `angle` and letting go."""
        self._needs_yield()
        angles = np.asarray(self._state(angle=read("angle", angle))["angle"])
        section, half = self._first.section, self._moment(angles) / 2
        left = angles - 2 * self._turned(section.first_strain(half), section.first_leg(half))
        return plain(np.where(abs(left) < 1e-9 * self._first.angle, 0.0, left))

    @property
    def elastic_range(self) -> tuple[float, float]:
        """The lowest and the highest torque, N·mm, that leave no set."""
        lows, highs = np.transpose([x.elastic_range for x in self._loaded_sections])
        return self._first.torque * float(lows.max()), self._first.torque * float(highs.min())

    def preset(self, angle: Value) -> Self:
        """The spring after it is turned to `angle` and let go. Angles count from its new rest."""
        self._needs_yield()
        turned = np.asarray(read_one("angle", angle))
        moment = self._state(angle=turned)["torque"] / self._first.torque
        body, leg = self._sections
        strains, angles = self._curve
        new = body.released(float(np.interp(turned, angles, strains)))
        turns = new.turns, leg.released(float(leg.strain(moment))).turns
        torques = (
            *(self.presets.torques if self.presets else ()),
            float(moment * self._first.torque),
        )
        after = replace(
            self, presets=None, **self._reshaped(self._turned(new.rest - body.rest, 0.0))
        )
        return replace(after, presets=Presets(torques, turns, after._arguments))

    def residual_stress(self, position: Value) -> Result:
        """The stress, MPa, that it holds with no load, from −1 to 1 across the section.

        In a coil, 1 is the outer side and tension is positive. In a bar it is the shear stress.
        """
        place, body = read("fibre", position, "position"), self._sections[0]
        solid = abs(place) >= body.bore_ratio
        return plain(self._first.stress * body.stress(body.rest, place) * solid)

    def _state(self, *steps: Equation, **given: Array) -> Known:
        """Check the `given` load, from which `steps` lead to the angle. Give all that is known."""
        raise NotImplementedError

    def _loaded(self, torque: Value) -> Known:
        return self._state(LINEAR_ANGLE, torque=read("torque", torque))

    def _shown(self) -> list[str]:
        names = super()._shown()
        own = [x for x in names if x in _PAST_YIELD]
        return [x for x in names if x not in own] + (own if self.yield_stress else [])

    def _first_yield(self, yield_stress: float) -> FirstYield:
        raise NotImplementedError

    def _formed(self, section: Section) -> Section:
        """The `section` as the spring's making leaves it."""
        return section

    def _reshaped(self, angle: float) -> dict[str, Any]:
        """The sizes that change as its body takes a set of this `angle`."""
        return {}

    def _read_yield(self, size: float) -> None:
        known = material_at(self.material, size).yield_stress if self.material else None
        if self.yield_stress == dict(self._derived).get("yield_stress"):
            self._set(yield_stress=None)  # it was a material's, which may have been replaced
        if known or self.yield_stress is not None:
            self._derive("yield_stress", lambda: known or 0.0)
        self._read("hardening")
        if self.hardening:
            self._needs_yield()
        if self.presets is not None and getattr(self.presets, "arguments", ()) != self._arguments:
            raise SpringError(
                "A preset spring holds stresses that belong to its sizes and its metal. Change the "
                "spring first, and then call its preset."
            )
        if (strength := most_strength(self.material, size)) and (self.yield_stress or 0) > strength:
            raise self._refusal(
                "{yield_stress=} is above the tensile strength of {name}, {strength}. "
                "Give less, or another {material}.",
                name=self.material,
                strength=STRESS.show(strength),
            )

    @property
    def _arguments(self) -> tuple[Any, ...]:
        return tuple(vars(self)[x.name] for x in fields(self) if x.compare and x.name != "presets")

    def _needs_yield(self) -> float:
        if self.yield_stress is None:
            raise refusal("{yield_stress} is missing, and this needs it. Give the one in tension.")
        return self.yield_stress

    @cached_property
    def _first(self) -> FirstYield:
        return self._first_yield(self._needs_yield())

    @cached_property
    def _sections(self) -> tuple[Section, ...]:
        """Of its body, and of its legs' roots."""
        fresh = self._first.section
        if self.presets:
            return tuple(replace(fresh, turns=x) for x in self.presets.turns)
        return self._formed(fresh), fresh

    @property
    def _loaded_sections(self) -> tuple[Section, ...]:
        return self._sections if self._first.legs else self._sections[:1]

    def _turned(self, strain: Result, leg: Result) -> Result:
        return self._first.angle * ((1 - self._first.legs) * strain + 3 * self._first.legs * leg)

    @cached_property
    def _curve(self) -> tuple[Array, Array]:
        """The body's strains, and the angles from rest at which it has them."""
        body, leg = self._sections
        most = min(FURTHEST, _LARGEST_STRAIN / self._first.strain)
        strains = body.rest + np.r_[-STRAINS[:0:-1], STRAINS]
        if self._first.legs:  # they bend the curve wherever they yield
            strains = np.union1d(strains, body.rest + np.linspace(-2, 2, 4001))
        strains = strains[abs(strains) <= most]
        legs = leg.leg(body.moment(strains)) - leg.leg(0.0) if self._first.legs else 0.0
        return strains, self._turned(strains - body.rest, legs)

    def _moment(self, angle: Array) -> Array:
        strains, angles = self._curve
        if (beyond := angle[(angle < angles[0]) | (angle > angles[-1])]).size:
            text = (
                "{angle} reaches {value}, by when any metal has broken. Plain angles are radians."
            )
            raise refusal(text, value=ANGLE.show(beyond[0]))
        strain = np.interp(angle, angles, strains)
        self._check_strength(strain)
        return self._sections[0].moment(strain)

    def _strain(self, torque: Array) -> Array:
        body, strains = self._sections[0], self._curve[0]
        low, high = self._first.torque * body.moment(strains[[0, -1]])
        if (beyond := torque[(torque <= low) | (torque >= high)]).size:
            raise refusal(
                "{torque} reaches {value}, but the whole section has yielded at {most}, and can "
                "carry no more. Use less, or a thicker section.",
                value=TORQUE.show(beyond[0]),
                most=TORQUE.show(high if beyond[0] > 0 else low),
            )
        self._check_strength(strain := body.strain(torque / self._first.torque))
        return strain

    def _check_strength(self, strain: Array) -> None:
        most = abs(strain - self._sections[0].rest).max(initial=0) * self._first.strain
        if most > _DOUBTFUL_STRAIN:
            warn(f"The surface strain is {most:.0%}. Check the load: plain angles are radians.")
        stress = self._needs_yield() * self._sections[0].stress(strain, 1)
        check_stress(stress, np.inf, self.material, self._first.size)

    def _balanced(self, known: Known) -> Known:
        """`known`, with both the torque and the angle. A torque in it leads.

        Past yield, the share of the angle that the body turns is added too.
        """
        if self.yield_stress is None:
            return known if "torque" in known else evaluate(known, LINEAR_TORQUE)
        strains, angles = self._curve
        if "torque" in known:
            strain = self._strain(np.asarray(known["torque"]))
            found = {"angle": np.interp(strain, strains, angles)}
        else:
            angle = np.asarray(known["angle"])
            found = {"torque": self._first.torque * self._moment(angle)}
            strain = np.interp(angle, angles, strains)
        found["body_angle"] = self._turned(strain - self._sections[0].rest, 0.0)
        return known | {name: plain(x) for name, x in found.items()}

    def _plastic_stress(self, torque: Value, factor: float = 1.0) -> Result:
        """The peak, where the body's curvature strains its surface by `factor` times as much."""
        body, leg = self._sections
        moment = self._loaded(torque)["torque"] / self._first.torque
        peak = body.peak_stress(body.strain(moment), factor)
        if self._first.legs:
            peak = np.maximum(peak, leg.peak_stress(leg.strain(moment), 1))
        return plain(self._first.stress * peak)


@dataclass(frozen=True, kw_only=True)
class Coiled(Yielding):
    """A helical spring, which was itself made by bending its wire past yield."""

    condition: str = CONDITIONS[0]
    mean_diameter: float
    coils: float

    @property
    def coiling_mandrel(self) -> float:
        """The diameter, mm, to coil on, so that the wire springs back to `mean_diameter`."""
        first = self._first
        sizes = {"radial": first.size, "youngs_modulus": first.stress / first.strain}
        return float(
            COILING_MANDREL.function(
                sizes, yield_stress=first.stress, strain_ratio=self._coiling_strain
            )
        )

    @property
    def _elastic(self) -> Self:
        """The same sizes in wire that has no history and no limits, as for a drawing."""
        if not self.yield_stress:
            return self
        fresh: dict[str, Any] = {"condition": CONDITIONS[0], "hardening": 0, "material": None}
        kept = tuple(x for x in self._derived if "diameter" in x[0])
        return replace(self, yield_stress=None, presets=None, _derived=kept, **fresh)

    def _read_yield(self, size: float) -> None:
        self._set(condition=str(self.condition).replace(" ", "-").replace("_", "-"))
        self._choose("condition", *CONDITIONS)
        super()._read_yield(size)
        if self.condition == "as-wound":
            _ = self._sections  # refuses a coil that cannot be made

    @cached_property
    def _coiling_strain(self) -> float:
        section, thickness = self._first.section, self._first.size
        widest = thickness / self._first.strain
        if self.mean_diameter > widest:
            raise self._refusal(
                "{mean_diameter=} is too wide to take a set: the wire bends to {widest} without "
                "yielding. Use a tighter coil or thicker wire.",
                widest=LENGTH.show(widest),
            )
        left = STRAINS - 2 * section.first_strain(section.table / 2)
        strain = float(np.interp(widest / self.mean_diameter, left, STRAINS, right=np.inf))
        if strain * self._first.strain >= 1:
            raise self._refusal(
                "No mandrel is thin enough to give {mean_diameter=}, since the wire springs back "
                "too far. Use a wider coil, or less {hardening}."
            )
        return strain

    def _formed(self, section: Section) -> Section:
        return section.released(self._coiling_strain) if self.condition == "as-wound" else section

    def _reshaped(self, angle: float) -> dict[str, Any]:
        """The wire keeps its length."""
        if (coils := self.coils + angle / (2 * np.pi)) <= 0:
            raise refusal("This {angle} unwinds every coil. Use less: plain angles are radians.")
        return {"coils": coils, "mean_diameter": self.mean_diameter * self.coils / coils}
