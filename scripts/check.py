"""Set up if need be, then run lint, types, import contracts and tests. Arguments go to pytest.

Run as: python3 -m scripts.check
"""

import subprocess
import sys

from scripts.environment import ROOT, TOOLS, set_up


def main() -> None:
    set_up(for_development=True)
    checks = (
        ["ruff", "check", "."],
        ["ruff", "format", "--check", "."],
        ["mypy"],
        ["lint-imports"],
        ["pytest", "-q", *(sys.argv[1:] or ["--numprocesses=auto"])],
    )
    failed = [
        " ".join([tool, *arguments])
        for tool, *arguments in checks
        if subprocess.call([str(TOOLS / tool), *arguments], cwd=ROOT)
    ]
    if failed:
        sys.exit(f"Failed: {'; '.join(failed)}")


if __name__ == "__main__":
    main()
