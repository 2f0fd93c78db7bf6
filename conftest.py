"""Keep a reader's digitized figures out of the tests, and of the kernels that nbval starts."""

import os
from pathlib import Path

os.environ["SPRINGLIB_DIGITIZED"] = str(Path(__file__).parent / "tests" / "no-such-folder")
