import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from importlib.metadata import version

from places import ROOT

PACKAGES = ("spec", "strategies", "oracle")


def test_the_wheel_holds_the_whole_tree_and_works_away_from_it(tmp_path):
    source = tmp_path / "source"
    for package in PACKAGES:
        shutil.copytree(
            ROOT / package, source / package, ignore=shutil.ignore_patterns("__pycache__")
        )
    expected = {f"diagram_monoids/{p.relative_to(source).as_posix()}" for p in source.rglob("*.*")}
    shutil.copytree(ROOT / "top", source / "top", ignore=shutil.ignore_patterns("__pycache__"))
    expected |= {f"diagram_monoids/{p.name}" for p in (source / "top").iterdir()}
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    subprocess.run([sys.executable, "-m", "build", "-wn", source], check=True, capture_output=True)
    with zipfile.ZipFile(next(source.glob("dist/*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if "dist-info" not in name} == expected
        wheel.extractall(tmp_path / "site")
    # With -S there is no editable install to fall back on.
    path = os.pathsep.join(
        [str(tmp_path / "site"), sysconfig.get_path("purelib"), sysconfig.get_path("platlib")]
    )
    command = [sys.executable, "-S", "-m", "diagram_monoids", "count", "B", "4"]
    assert (
        subprocess.check_output(
            command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": path}, text=True
        )
        == "40\n"
    )


def test_the_top_level_has_a_version_and_imports_nothing_heavy():
    script = (
        "import sys, diagram_monoids; from diagram_monoids import Diagram, count\n"
        "heavy = {'numpy', 'z3', 'hypothesis', 'flint'} & {*sys.modules}\n"
        "print(diagram_monoids.__version__, heavy)"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert printed == f"{version('diagram-monoids')} set()\n"
