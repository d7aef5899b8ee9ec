"""The README's code blocks, and a shell in which to follow them."""

import os
import re
import subprocess

from pages import ROOT

TEXT = (ROOT / "README.md").read_text(encoding="utf-8")

# A new block fails here until a test runs it.
MAKE, PLAIN_PIP, INSTALL, SESSION, COMMANDS = re.findall(
    r"^```\w*\n(.*?)^```", TEXT, re.MULTILINE | re.DOTALL
)


def follow(block, folder, programs, **variables):
    """Run a block with the folder `programs` first on PATH, and return what it prints."""
    environment = os.environ | {"PATH": f"{programs}{os.pathsep}{os.environ['PATH']}"} | variables
    for line in block.splitlines():
        command = re.sub(r"\s+#.*", "", line).replace(
            ".venv\\Scripts\\", os.path.join(".venv", programs.name, "")
        )
        result = subprocess.run(
            command, shell=True, cwd=folder, env=environment, capture_output=True, text=True
        )
        assert result.returncode == 0, f"{command}\n{result.stdout[-3000:]}\n{result.stderr[-3000:]}"
        yield result.stdout
