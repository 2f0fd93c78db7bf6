import importlib
import pkgutil
from pathlib import Path

import numpy as np
import pytest

import springlib


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parent.parent


@pytest.fixture(params=range(8))
def random(request):
    """A seeded generator. A test that takes it runs once for each seed."""
    return np.random.default_rng(request.param)


@pytest.fixture(scope="session")
def equations():
    """Every equation that stands in a module of the library."""
    names = [module.name for module in pkgutil.walk_packages(springlib.__path__, "springlib.")]
    modules = [importlib.import_module(name) for name in names if not name.endswith("__main__")]
    found = [x for module in modules for x in vars(module).values()]
    return list(dict.fromkeys(x for x in found if isinstance(x, springlib.Equation)))


@pytest.fixture(scope="session")
def opensees():
    try:
        import opensees_peer
    except (ImportError, RuntimeError):  # it raises the second when a system library is missing
        pytest.skip("OpenSeesPy is not installed: it is in the dev extra")
    return opensees_peer
