import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import springlib as sl


def steel(**changes):
    return sl.TorsionBar(**{"diameter": 20, "length": 900, "shear_modulus": 79_300} | changes)


def test_the_closed_tube_strains_0_1425_degrees_at_400_lbf_in():
    tube = sl.TorsionBar(**sl.load_dataset("closed-tube").setup, length=1)
    assert math.degrees(tube.shear_strain("400 lbf*in")) == approx(0.1425, abs=5e-5)


def test_the_measured_tube_is_4_to_7_percent_above_the_theory():
    data = sl.load_dataset("closed-tube")
    theory = sl.TorsionBar(**data.setup, length=1).shear_strain(data["torque"])
    assert data["shear_strain"] / theory == approx(1.053, abs=0.015)


def test_torque_is_the_moment_of_the_shear_stress_over_the_section(random):
    outside, length, twist = random.uniform([5, 300, -0.3], [50, 2000, 0.3])
    bar = steel(diameter=outside, bore=outside * random.uniform(0, 0.9), length=length)

    def stress(radius):
        return 79_300 * radius * twist / length

    torque, _ = quad(lambda r: stress(r) * 2 * math.pi * r**2, bar.bore / 2, outside / 2)
    assert bar.torque(twist) == approx(torque)
    assert bar.angle(torque) == approx(twist)
    assert bar.stress(torque) == approx(abs(stress(outside / 2)))
    assert bar.shear_strain(torque) == approx(stress(outside / 2) / 79_300)
    assert bar.energy(twist) == approx(quad(bar.torque, 0, twist)[0])


@pytest.mark.parametrize("bore", [0, 12])
def test_both_columns_of_the_formula_sheet(bore):
    section, arm, force, stress = math.pi * (20**4 - bore**4), 300, 1500, 700
    stiffness = 79_300 * section / (32 * 900)
    by_force = steel(bore=bore).lever(arm=arm, force=force, allowable_stress=stress)
    by_torque = steel(bore=bore).lever(arm=arm, torque=force * arm, allowable_stress=stress)
    for column, lever in ((by_force, arm), (by_torque, 1)):
        assert column.deflection == approx(force * arm**2 / stiffness)
        assert column.twist == approx(force * arm / stiffness)
        assert column.linear_rate == approx(stiffness / arm / lever)
        assert column.angular_rate == approx(stiffness / lever)
        assert column.max_load == approx(section * stress / (16 * 20) / lever)
    assert (by_force.basis, by_torque.basis) == ("force", "torque")


def test_without_an_allowable_stress_there_is_no_maximum_load():
    assert steel().lever(arm=300, force=10).max_load is None


@pytest.mark.parametrize("loads", [{}, {"force": 1, "torque": 1}])
def test_a_lever_takes_exactly_one_load(loads):
    with pytest.raises(sl.SpringError, match="force or torque"):
        steel().lever(arm=300, **loads)


def test_a_litre_of_water_weighs_a_kilogram():
    tube = steel(diameter=50, bore=30, length=1e6 / (math.pi * 400))
    assert tube.mass("1 g/cm^3") == approx(1)


@pytest.mark.parametrize("same", ["rate", "strength"])
def test_the_mass_ratio_is_that_of_a_tube_sized_by_search(same, random):
    ratio = random.uniform(0.05, 0.95)

    def kept(bar):
        return bar.rate if same == "rate" else bar.max_torque(500)

    size = brentq(lambda x: kept(steel(diameter=x, bore=ratio * x)) - kept(steel()), 10, 80)
    expected = steel(diameter=size, bore=ratio * size).mass(7860) / steel().mass(7860)
    assert sl.tube_mass_ratio(ratio, same=same) == approx(expected)


@pytest.mark.parametrize("bore", [20, 25, "1 in"])
def test_a_bore_as_wide_as_the_bar_is_refused(bore):
    with pytest.raises(sl.SpringError, match=r"bore .* less than diameter"):
        steel(bore=bore)


def test_degrees_passed_as_radians_get_a_warning_at_the_callers_line():
    with pytest.warns(sl.SpringWarning, match="radians") as caught:
        steel().torque(np.array([0, 30]))
    assert caught[0].filename == __file__
