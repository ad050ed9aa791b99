"""The project's own virtual environment, made on first use with nothing but Python."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
_VENV = ROOT / ".venv"
TOOLS = _VENV / ("Scripts" if sys.platform == "win32" else "bin")
_OLDEST_PYTHON = (3, 11)


def set_up(for_development: bool) -> None:
    """Installs again only when pyproject.toml has changed or the folder has moved."""
    if sys.version_info < _OLDEST_PYTHON:
        sys.exit("timber-tutor needs Python 3.11 or later. Install one and run this with it.")
    stamp = _VENV / ("installed-dev" if for_development else "installed")
    wanted = str(ROOT).encode() + (ROOT / "pyproject.toml").read_bytes()
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    print("Setting up in .venv. This happens once, and takes a minute.", file=sys.stderr)
    if subprocess.call([sys.executable, "-m", "venv", str(_VENV)], stdout=sys.stderr):
        sys.exit("Python could not make .venv. On Debian or Ubuntu, install python3-venv first.")
    python = str(TOOLS / "python")
    install = [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e"]
    target = ".[dev]" if for_development else "."
    if subprocess.call([*install, target], cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr):
        sys.exit("The install failed: see pip's message above. It needs the network this once.")
    subprocess.call([python, "-m", "compileall", "-q", "tutor"], cwd=ROOT, stdout=sys.stderr)
    stamp.write_bytes(wanted)
