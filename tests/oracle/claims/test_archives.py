import gzip
import json
import unicodedata

import pytest
from damage import damaged
from diagram_monoids.oracle.claims.model import limits
from documents import FORMATS, Table, arxiv, tarred, zipped
from hypothesis import given, settings
from hypothesis import strategies as st

MAIN = r"\documentclass{article}\usepackage{mine}\begin{document}\input{parts/one}\end{document}"
PAPER = {
    "paper/main.tex": MAIN,
    "paper/mine.sty": r"\newcommand\B{\mathcal B}",
    "paper/parts/one.tex": "Here\n$e(\\B_4)=41$.",
    "paper/old.tex": "$e(B_3)=11$",
    "paper/figure.pdf": "%PDF",
    "__MACOSX/paper/._main.tex": "\0",
}


@pytest.fixture(params=[zipped, tarred, arxiv, "folder"])
def packed(request, check, run, tmp_path):
    def checked(files, links=()):
        if request.param != "folder":
            return check(request.param(files, links), "1408.2021v2")
        for name, text in files.items():
            path = tmp_path / "1408.2021v2" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.symlink_to(text) if name in links else path.write_text(text)
        return run("check", tmp_path / "1408.2021v2", "--json").document

    return checked


def names(entries):
    return [entry["file"].partition("2021v2/")[2] for entry in entries]


def test_the_main_file_is_found_and_the_rest_is_listed(packed):
    report = packed(PAPER)
    assert (report["checked"], report["unchecked"]) == (1, [])
    assert (names(report["wrong"]), report["wrong"][0]["line"]) == (["paper/parts/one.tex"], 2)
    assert names(report["ignored"]) == ["paper/figure.pdf", "paper/old.tex"]


def test_several_documents_and_files_of_data(packed):
    body = r"\begin{document}$e(B_4)=40$\end{document}"
    files = {
        "a-part.tex": r"\documentclass[z]{subfiles}" + body,
        "preamble.tex": r"\documentclass{book}",
        "reply.tex": r"\documentclass{letter}" + body,
        "z.tex": "\\input{preamble}\n\\begin{document}\\subfile{a-part}\\end{document}",
        "anc/values.csv": "n,e(B_n)\n3,11",
        "README.md": "How to build it.",
    }
    report = packed(files)
    assert (report["checked"], names(report["wrong"]), report["unchecked"]) == (
        3,
        ["anc/values.csv"],
        [],
    )
    assert names(report["ignored"]) == ["README.md"]


RIGHT = r"\documentclass{article}\begin{document}$e(B_4)=40$\end{document}"
SOURCES = [{"filename": "a.tex", "usage": "toplevel"}, {"filename": "old.tex", "usage": "ignore"}]


@pytest.mark.parametrize(
    ("name", "readme"),
    [
        ("00README.XXX", "a.tex toplevelfile\nold.tex ignore\nnohypertex\n"),
        ("00README", "old.tex ignore\r\n"),
        ("00README.json", json.dumps({"spec_version": 1, "sources": SOURCES})),
        ("00README.yaml", "sources:\n- filename: old.tex\n  usage: ignore\n"),
    ],
)
def test_a_00readme_says_what_is_read(packed, name, readme):
    report = packed({name: readme, "a.tex": RIGHT, "old.tex": RIGHT.replace("40", "41")})
    assert (report["status"], report["checked"]) == (0, 1)
    assert "old.tex" in names(report["ignored"])


def test_files_that_claim_nothing_change_nothing(packed):
    others = {"code/__init__.py": "", "settings.json": '{"dpi": 300}', "plot.dat": "1 2\n2 3.5"}
    others |= {"empty.csv": "", "Makefile": "all: a.pdf", "logo.png": "\0", "list.json": "[1, 2"}
    assert packed({"a.tex": RIGHT, **others})["status"] == 0


def test_a_workbook_on_our_subject_stays_unchecked_though_nothing_in_it_could_be_read(check):
    book = FORMATS["xlsx"].write([Table("e(B_n)", {4: "=39+1"})], lambda choices: choices[0])
    assert check(zipped({"a.tex": RIGHT, "anc/a.xlsx": book}), "a.zip")["status"] == 2


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("run.g", "gap> Size(BrauerMonoid(3));\n16"),
        ("sizes.dat", "n |B_n|\n2 3\n3 16"),
        ("more.tex", "$e(B_4)=41$"),
    ],
)
def test_ancillary_files_are_read(packed, name, content):
    assert names(packed({"a.tex": RIGHT, f"anc/{name}": content})["wrong"]) == [f"anc/{name}"]


@pytest.mark.parametrize(("stored", "written"), [("NFD", "NFC"), ("NFC", "NFD")])
def test_an_accent_may_be_stored_in_either_way(packed, stored, written):
    main = MAIN.replace("parts/one", unicodedata.normalize(written, "résumé"))
    files = {"a.tex": main, unicodedata.normalize(stored, "résumé.tex"): "$e(B_4)=41$"}
    assert len(packed(files)["wrong"]) == 1


@pytest.mark.parametrize("pack", [zipped, tarred, arxiv])
def test_figures_do_not_count_against_the_limit(verdict, monkeypatch, pack):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2**20)
    monkeypatch.setattr(limits, "FILE_BYTES", 2**20)
    assert verdict(pack({"a.tex": RIGHT, "a.png": "0" * 2**21}), "a.bin") == (0, 1, "")


def test_a_name_stays_on_one_line(run, tmp_path):
    (path := tmp_path / "a.zip").write_bytes(zipped({"a\n::error::b\r.csv": "n,e(B_n)\n4,41\n5,?"}))
    result = run("check", path, "--github")
    assert "a\\n::error::b\\r.csv" in result.stdout
    assert not any(line.startswith("::error::") for line in result.output.splitlines())


def test_with_no_main_file_each_is_read_once(packed):
    report = packed({"a.tex": "$e(B_4)=40$", "b.tex": r"\input{a}", "inner.zip": "", "bad.csv": ""})
    assert (report["checked"], names(report["unchecked"])) == (1, ["bad.csv", "inner.zip"])


def test_no_link_or_path_leads_out(packed, tmp_path):
    (secret := tmp_path / "secret.tex").write_text("$e(B_4)=41$")
    inputs = rf"\input{{link}}\input{{../secret}}\input{{{secret}}}"
    report = packed(
        {"main.tex": MAIN.replace(r"\input{parts/one}", inputs), "link.tex": str(secret)},
        ["link.tex"],
    )
    assert (report["status"], report["checked"], len(report["unchecked"])) == (2, 0, 4)
    root = packed({"chapter.tex": f"% !TEX root = {secret}\n$e(B_3)=10$"})
    assert root["wrong"] == []


@pytest.mark.parametrize("pack", [zipped, arxiv])
@pytest.mark.parametrize("name", ["../out.tex", "/tmp/out.tex", "a/../../out.tex"])
def test_a_member_with_such_a_path_is_not_read(check, tmp_path, pack, name):
    report = check(pack({name: "$e(B_4)=41$"}), "a.bin")
    assert (report["checked"], report["unchecked"][0]["reason"]) == (
        0,
        "its path leads out of the archive",
    )
    assert [path.name for path in tmp_path.iterdir()] == ["a.bin"]


def test_one_compressed_file(verdict):
    source = rb"\documentclass{amsart}\begin{document}$e(B_4)=41$\end{document}"
    assert verdict(gzip.compress(source), "1408.2021.gz") == (1, 1, "41>40")
    assert verdict(gzip.compress(b"n,e(B_n)\n4,41"), "a.csv.gz") == (1, 1, "41>40")


@pytest.mark.parametrize("pack", [zipped, tarred, arxiv])
def test_limits(check, monkeypatch, pack):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2**20)
    monkeypatch.setattr(limits, "MEMBERS", 5)
    for files, reason in (({"a": "0" * 2**21}, "limit of 1 MiB"), (PAPER, "limit of 5 files")):
        assert reason in check(pack(files), "a.bin")["unchecked"][0]["reason"]


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (tarred(PAPER)[:2048], "damaged or cut short"),
        (arxiv(PAPER)[:-20], "not a readable gzip"),
        (zipped(PAPER)[:-30], "not a readable zip"),
        (gzip.compress(arxiv(PAPER)), "compressed twice"),
        (zipped({"META-INF/manifest.xml": ""}), "OpenDocument format; save it as xlsx"),
        (zipped({"word/document.xml": ""}), "Word file"),
    ],
    ids=range(6),
)
def test_refusals(check, content, reason):
    assert reason in check(content, "a.bin")["unchecked"][0]["reason"]


@pytest.mark.slow
@settings(max_examples=200)
@given(st.one_of(damaged(pack(PAPER)[:6000]) for pack in (zipped, tarred, arxiv)))
def test_a_damaged_archive_gives_a_report(survives, content):
    survives(content, "bin")
