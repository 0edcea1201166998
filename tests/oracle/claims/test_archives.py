import gzip
import io
import stat
import tarfile
import zipfile

import pytest
from damage import damaged
from diagram_monoids.oracle.claims.model import limits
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


def zipped(files, links=()):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = (stat.S_IFLNK if name in links else stat.S_IFREG) << 16
            archive.writestr(member, text, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def tarred(files, links=()):
    with tarfile.open(fileobj=(stream := io.BytesIO()), mode="w") as archive:
        for name, text in files.items():
            member = tarfile.TarInfo(name if name[0] == "/" else f"./{name}")
            if name in links:
                member.type, member.linkname = tarfile.SYMTYPE, text
            else:
                member.size = len(text)
            archive.addfile(member, io.BytesIO(text.encode()))
    return stream.getvalue()


def arxiv(files, links=()):
    return gzip.compress(tarred(files, links), mtime=0)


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


@settings(max_examples=200)
@given(st.one_of(damaged(pack(PAPER)[:6000]) for pack in (zipped, tarred, arxiv)))
def test_a_damaged_archive_gives_a_report(survives, content):
    survives(content, "bin")
