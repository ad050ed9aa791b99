"""Through a real OpenSSH server on loopback, with throwaway keys."""

import getpass
import os
import shlex
import shutil
import socket
import subprocess
import time
from pathlib import Path

import pytest

from scripts.terminal import TUTOR
from tests.helpers import right_answers

SSHD = shutil.which("sshd", path=os.pathsep.join([os.environ.get("PATH", ""), "/usr/sbin"]))
CAN_RUN = SSHD and shutil.which("ssh") and (os.geteuid() != 0 or Path("/run/sshd").is_dir())

pytestmark = pytest.mark.skipif(
    not CAN_RUN and not os.environ.get("TIMBER_TUTOR_REQUIRE_SSHD"),
    reason="needs OpenSSH's sshd and ssh (and, as root, the folder /run/sshd)",
)


def eventually(condition):
    deadline = time.monotonic() + 20
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


@pytest.fixture
def ssh(tmp_path):
    for key in ("host", "user"):
        subprocess.run(
            ["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", tmp_path / key], check=True
        )
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    settings = {
        "ListenAddress": f"127.0.0.1:{port}",
        "HostKey": tmp_path / "host",
        "AuthorizedKeysFile": tmp_path / "user.pub",
        "PidFile": "none",
        "StrictModes": "no",
        "PasswordAuthentication": "no",
        "KbdInteractiveAuthentication": "no",
        "UsePAM": "no",
    }
    (tmp_path / "config").write_text(
        "".join(f"{name} {value}\n" for name, value in settings.items())
    )
    (tmp_path / "known").write_text(f"[127.0.0.1]:{port} {(tmp_path / 'host.pub').read_text()}")
    log = tmp_path / "log"
    with subprocess.Popen([SSHD, "-D", "-f", tmp_path / "config", "-E", log]) as server:
        try:
            assert eventually(lambda: log.exists() and "listening" in log.read_text())
            options = [
                f"UserKnownHostsFile={tmp_path / 'known'}",
                "IdentitiesOnly=yes",
                "IdentityAgent=none",
                "BatchMode=yes",
            ]
            yield [
                "ssh",
                "-tt",
                "-F",
                "none",
                "-p",
                str(port),
                "-i",
                str(tmp_path / "user"),
                *(f"-o{o}" for o in options),
                f"{getpass.getuser()}@127.0.0.1",
            ]
        finally:
            server.terminate()


def is_running(pid):
    state = subprocess.run(
        ["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True
    ).stdout.strip()
    return bool(state) and not state.startswith("Z")


@pytest.mark.parametrize("trap", ["", "trap '' HUP;"], ids=["with SIGHUP", "without SIGHUP"])
def test_a_cut_connection_leaves_no_process_and_the_sheet_resumes(
    terminal, ssh, home, tmp_path, trap
):
    tutor = shlex.join(
        ["env", f"TIMBER_TUTOR_HOME={home}", "LANG=C.UTF-8", *TUTOR, "start", "joist-1"]
    )
    remote = f"{trap} echo $$ > {shlex.quote(str(tmp_path / 'pid'))}; exec {tutor}"
    first = terminal(remote, command=ssh)
    first.send("\r".join(right_answers("joist-1")[:5]) + "\r2362.5\r")
    first.wait_for("Not yet")
    pid = (tmp_path / "pid").read_text().strip()
    assert is_running(pid)

    first.process.kill()
    assert eventually(lambda: not is_running(pid))

    again = terminal(remote, command=ssh)
    again.wait_for("You entered: 2362.5")
    assert again.shows("5 of 20 correct")
    again.send("\x11")
    assert again.wait_for_exit() == 0
