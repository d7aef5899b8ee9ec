"""Write a copy of requirements.txt in which the package's own dependencies have their lowest versions."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
requirements = [*project["dependencies"], *project["optional-dependencies"]["notebooks"]]
lowest = {re.split("[>=]", line)[0]: line.replace(">=", "==", 1) for line in requirements}
pins = Path("requirements.txt").read_text(encoding="utf-8").splitlines()
# The pinned IPython needs a later psutil than ours, so pip must be free to choose an earlier IPython.
others = [pin for pin in pins if pin.partition("==")[0] not in {*lowest, "ipython"}]
Path(sys.argv[1]).write_text("\n".join([*lowest.values(), *others, ""]), encoding="utf-8")
