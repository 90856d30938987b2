import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def configure_without_libraries(folder, mirror):
    hidden = [f"-DCMAKE_FIND_ROOT_PATH_MODE_{kind}=ONLY" for kind in ("INCLUDE", "LIBRARY", "PACKAGE")]
    places = [f"-DCMAKE_FIND_ROOT_PATH={folder}", f"-DIFCSTEP_DOWNLOADS={folder}/downloads"]
    words = [
        "cmake",
        "-S",
        ROOT,
        "-B",
        folder,
        "-GNinja",
        *hidden,
        *places,
        f"-DIFCSTEP_DEBIAN_MIRROR={mirror.as_uri()}",
    ]
    done = subprocess.run(words, capture_output=True, text=True)
    assert done.returncode != 0
    return done.stderr


def test_one_message_names_every_missing_library_and_a_wrong_archive_is_refused(tmp_path):
    archive = tmp_path / "mirror/pool/main/libd/libdeflate/libdeflate_1.23.orig.tar.gz"
    archive.parent.mkdir(parents=True)
    archive.write_text("something else")
    message = configure_without_libraries(tmp_path / "build", tmp_path / "mirror")
    assert message.count("CMake Error") == 1
    assert "apt install libboost-dev libfast-float-dev libdeflate-dev libexpat1-dev libre2-dev libcli11-dev" in message
    assert message.count("wrong checksum") == 1


@pytest.mark.parametrize(("answer", "may_install"), [(None, False), ("\n", False), ("y\n", True)])
def test_sudo_needs_a_yes_at_the_terminal(answer, may_install, tmp_path):
    calls = tmp_path / "calls"
    script = f"""
        root={tmp_path}; source {ROOT}/tools/packages.sh
        id() {{ echo 1000; }}; dpkg-query() {{ :; }}; sudo() {{ echo "$@" >>{calls}; }}
        need some-package
    """
    keyboard, terminal = os.openpty()
    os.write(keyboard, (answer or "").encode())
    stdin = subprocess.DEVNULL if answer is None else terminal
    subprocess.run(["bash", "-ec", script], stdin=stdin, stderr=terminal, env={**os.environ, "CI": ""}, check=True)
    os.close(keyboard)
    os.close(terminal)
    assert calls.exists() == may_install
