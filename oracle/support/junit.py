"""JUnit XML, which CI services show as a list of tests."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from attrs import frozen

from .text import printable


@frozen
class Case:
    """One test. With no `outcome`, it passed."""

    group: str
    name: str
    outcome: Literal["failure", "error", "skipped"] | None = None
    message: str = ""


def junit_xml(title: str, cases: Iterable[Case]) -> str:
    """Write one suite. Names are made unique, since some services show only the first of two."""
    root = Element("testsuites")
    suite = SubElement(root, "testsuite", name=printable(title))
    taken: set[str] = set()
    repeats: Counter[str] = Counter()
    for case in cases:
        name = base = printable(case.name)
        while name in taken:
            repeats[base] += 1
            name = f"{base} ({repeats[base] + 1})"
        taken.add(name)
        test = SubElement(suite, "testcase", classname=printable(case.group), name=name)
        if case.outcome:
            text = printable(case.message)
            SubElement(test, case.outcome, message=text.partition("\n")[0]).text = text
    suite.set("tests", str(len(suite)))
    for attribute, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(attribute, str(len(suite.findall(f"testcase/{tag}"))))
    indent(root)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode") + "\n"
