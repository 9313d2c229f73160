"""The cache of compiled languages."""

import re
import stat

from conftest import ttsprep

from preprocessor.languages.regexes import freeze, regexes


def test_it_is_private_and_safe_to_damage_or_delete(tmp_path):
    env = {"XDG_CACHE_HOME": str(tmp_path)}
    assert ttsprep(stdin="5", env=env) == (0, "five\n", "")
    [file] = (tmp_path / "ttsprep").iterdir()
    assert (stat.S_IMODE(file.parent.stat().st_mode), stat.S_IMODE(file.stat().st_mode)) == (0o700, 0o600)
    file.write_bytes(file.read_bytes().replace(b"five", b"nine"))
    assert ttsprep(stdin="5", env=env) == (0, "five\n", "")


def test_a_folder_that_others_can_write_to_is_not_used(tmp_path):
    (tmp_path / "ttsprep").mkdir()
    (tmp_path / "ttsprep").chmod(0o777)
    assert ttsprep(stdin="5", env={"XDG_CACHE_HOME": str(tmp_path), "TMPDIR": str(tmp_path)})[1] == "five\n"
    assert not list((tmp_path / "ttsprep").iterdir())


def test_a_home_that_cannot_be_written_to(tmp_path):
    (tmp_path / "home").write_text("not even a folder")
    env = {"XDG_CACHE_HOME": "", "HOME": str(tmp_path / "home"), "TMPDIR": str(tmp_path)}
    assert ttsprep(stdin="5", env=env) == (0, "five\n", "")
    assert len(list(tmp_path.glob("ttsprep-*/en-*.cache"))) == 1


def test_stored_regular_expressions_equal_compiled_ones():
    patterns = [r"(?<=\d)(?i:st)|[ăâ]+(\w)", r"(?P<name>a)"]
    frozen = freeze(patterns)
    assert list(frozen) == patterns[:1]
    assert [regexes(frozen)[pattern] for pattern in patterns] == [re.compile(pattern) for pattern in patterns]
