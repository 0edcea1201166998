import logging

import pytest
from diagram_monoids.oracle import check_claims
from diagram_monoids.oracle.claims.formats.pdf import document, extraction


class _Faults(logging.Handler):
    def emit(self, record):
        pytest.fail(self.format(record))


@pytest.fixture(autouse=True, scope="session")
def no_fault_is_contained():
    """The checker turns a Python error into a note. In a test, it is a failure."""
    logger = logging.getLogger("diagram_monoids.oracle.claims")
    logger.setLevel(logging.DEBUG)
    logger.addHandler(handler := _Faults())
    yield handler
    logger.removeHandler(handler)


@pytest.fixture
def pdf_in_process(monkeypatch):
    """Spare a test the start of another interpreter."""

    def sheets_here(data):
        sheets = extraction.extract(data)
        if isinstance(sheets, str):
            raise extraction.Obstacle(extraction.reason_called(sheets))
        return sheets

    monkeypatch.setattr(document, "sheets_of", sheets_here)


@pytest.fixture
def check(run, tmp_path):
    """Save text or bytes as a file, check it, and give the JSON report."""

    def checked(content, name="table.csv", *options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        result = run("check", path, "--json", *options)
        assert result.exit_code == result.document["status"]
        return result.document

    return checked


@pytest.fixture
def tally(check):
    """Give the numbers of values checked, wrong and unchecked."""

    def counted(*arguments):
        report = check(*arguments)
        print(report)
        return report["checked"], len(report["wrong"]), len(report["unchecked"])

    return counted


@pytest.fixture
def verdict(check):
    """Give the exit status, the number of values checked, and each wrong one as claimed>actual."""

    def judged(*arguments):
        report = check(*arguments)
        print(report)
        wrong = " ".join(f"{entry['claimed']}>{entry['actual']}" for entry in report["wrong"])
        return report["status"], report["checked"], wrong

    return judged


@pytest.fixture(scope="session")
def survives(tmp_path_factory):
    """Check damaged input: there must be a report, which passes only if something was checked."""
    folder = tmp_path_factory.mktemp("damaged")

    def checked(content, suffix):
        path = folder / f"file.{suffix}"
        path.write_bytes(content)
        report = check_claims(path, max_degree=8)
        assert report.status == 2 or report.checked
        assert list(report.lines(verbose=True))
        return report

    return checked
