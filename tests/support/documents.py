"""Write the same sentences, tables and transcripts in each format that `check` reads."""

import csv
import gzip
import io
import json
import re
import stat
import tarfile
import zipfile
from collections.abc import Callable

import openpyxl
from attrs import frozen


@frozen
class Sentence:
    """Its formulas stand between dollar signs."""

    text: str


@frozen
class Table:
    label: str
    values: dict[int, str]

    @property
    def rows(self):
        return [["n", self.label], *([str(n), value] for n, value in self.values.items())]


@frozen
class Transcript:
    lines: list[str]


@frozen
class Garbage:
    """Text that goes into the file as it is."""

    text: str


@frozen
class Format:
    """`write` takes parts of the kinds that the format `holds`, and a way to choose from a list."""

    suffix: str
    holds: tuple[type, ...]
    write: Callable
    garbage: tuple[str, ...]


def as_written(text):
    """Take the first of each «right¦wrong»."""
    return re.sub("«(.*?)¦.*?»", r"\1", text)


def with_faults(text):
    """Take the second."""
    return re.sub("«.*?¦(.*?)»", r"\1", text)


def around(template, text):
    return template.replace("@@", text)


def dressed(table, dresses, choose):
    """Give a table's rows with markup around each value, which leaves it visible."""
    return table.rows[:1] + [[n, around(choose(dresses), value)] for n, value in table.rows[1:]]


LATEX_DRESSES = r"@@ $@@$ \textbf{@@} {\bf@@} \num{@@} \textcolor{red}{@@} \mine{@@}".split()
LATEX_DRESSES += [r"\multicolumn{1}{c}{@@}", r"\makebox[2em]{@@}", r"@@\footnote{See below.}"]
LATEX_SETTINGS = [
    "@@",
    r"\emph{@@}",
    r"\mine{@@}",
    r"Read on.\footnote{@@}",
    r"\begin{theorem}[Folklore] @@ \end{theorem}",
    r"\begin{itemize} \item @@ \end{itemize}",
    r"\begin{figure} \caption{@@} \end{figure}",
    r"\begin{minipage}{5cm} @@ \end{minipage}",
    r"\iftrue @@ \fi",
    r"\section{@@}",
]
LATEX_GRIDS = [
    r"\begin{tabular}{r|r} @@ \end{tabular}",
    r"\begin{table}[h] \centering \begin{tabular}{rr} \hline @@ \end{tabular} \end{table}",
    r"\begin{longtable}{rr} @@ \end{longtable}",
    r"\resizebox{5cm}{!}{\begin{tabularx}{5cm}{XX} @@ \end{tabularx}}",
    r"\[ \begin{array}{cc} @@ \end{array} \]",
]


def latex_part(part, choose):
    match part:
        case Sentence(text):
            return around(choose(LATEX_SETTINGS), text)
        case Table():
            rows = map(" & ".join, dressed(part, LATEX_DRESSES, choose))
            return around(choose(LATEX_GRIDS), choose([" \\\\\n", " \\\\ "]).join(rows))
        case Transcript(lines):
            name = choose(["verbatim", "lstlisting"])
            return "\n".join([rf"\begin{{{name}}}", *lines, rf"\end{{{name}}}"])
    return part.text


def latex_file(body):
    preamble = r"\documentclass{article} \newcommand{\mine}[1]{{#1}} \begin{document}"
    return f"{preamble}\n{body}\n\\end{{document}}\n".encode()


def latex(parts, choose):
    return latex_file("\n\n".join(latex_part(part, choose) for part in parts))


def markdown_part(part, choose):
    match part:
        case Sentence(text):
            return around(choose(["@@", "- @@", "> @@", "1. > @@", "## @@", "**@@**"]), text)
        case Table():
            rows = dressed(part, ["@@", "**@@**", "`@@`", "$@@$", "[@@](x)", "<b>@@</b>"], choose)
            rows.insert(1, ["---", "--:"])
            row = choose(["| @@ |", "@@", "> | @@ |"])
            return "\n".join(around(row, " | ".join(cells)) for cells in rows)
        case Transcript(lines):
            return "\n".join(choose([["```", *lines, "```"], ["~~~gap", *lines, "~~~"]]))
    return part.text


def markdown(parts, choose):
    return "\n\n".join(markdown_part(part, choose) for part in parts).encode()


HTML_DRESSES = ["@@", "<b>@@</b>", "<a href=x>@@</a>", "<math><mn>@@</mn></math>", "<p>@@"]
HTML_SETTINGS = ["<p>@@", "<ul><li>@@</ul>", "<h2>@@</h2>", "<div><i>@@</i></div>"]
HTML_SETTINGS += ["<details><summary>More</summary>@@</details>", "<dl><dd>@@</dl>"]


def html_text(text):
    return re.sub(r"_(\w)", r"<sub>\1</sub>", text.replace("$", ""))


def html_part(part, choose):
    match part:
        case Sentence(text):
            return around(choose(HTML_SETTINGS), choose([text, html_text(text)]))
        case Table():
            row, cell = choose([("<tr>@@</tr>", "<td>@@</td>"), ("<tr>@@", "<td>@@")])
            rows = dressed(part, HTML_DRESSES, choose)
            lines = (around(row, "".join(around(cell, html_text(x)) for x in r)) for r in rows)
            return around("<table>@@</table>", choose(["\n", ""]).join(lines))
        case Transcript(lines):
            return around("<pre>@@</pre>", "\n".join(lines).replace(">", "&gt;"))
    return part.text


def html(parts, choose):
    return "\n".join(["<!doctype html>", *(html_part(part, choose) for part in parts)]).encode()


def text_part(part, delimiter):
    match part:
        case Sentence(text):
            return text.replace("$", "")
        case Table():
            return "\n".join(map(delimiter.join, part.rows))
        case Transcript(lines):
            return "\n".join(lines)
    return part.text


def plain(parts, choose):
    delimiter = choose(["   ", "\t"])
    return "\n\n".join(text_part(part, delimiter) for part in parts).encode()


def delimited(parts, choose):
    style = {"delimiter": choose([",", ";", "\t"]), "quoting": choose([0, csv.QUOTE_ALL])}
    writer = csv.writer(stream := io.StringIO(), **style)
    for part in parts:
        if isinstance(part, Table):
            writer.writerows([*part.rows, []])
        else:
            stream.write(f"{part.text}\r\n\r\n")
    return stream.getvalue().encode(choose(["utf-8", "utf-8-sig", "utf-16"]))


def json_lines(parts, choose):
    lines = []
    for part in parts:
        if isinstance(part, Table):
            values = ((n, choose([int, str])(value)) for n, value in part.values.items())
            lines += [json.dumps({"n": n, part.label: value}) for n, value in values]
        else:
            lines.append(part.text)
    return "\n".join(lines).encode()


_FITS = re.compile("[0-9]{1,15}")  # in a number cell


def workbook(parts, choose):
    book = openpyxl.Workbook()
    for part in parts:
        sheet, margin = book.create_sheet(), choose([[], [None]])
        for row in part.rows if isinstance(part, Table) else [[part.text]]:
            sheet.append(margin + [choose([int, str])(x) if _FITS.fullmatch(x) else x for x in row])
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def entries(parts, choose):
    """Write entries of the OEIS, whose name is a table's label."""
    lines = []
    for number, part in enumerate(parts, 999_000):
        if isinstance(part, Table):
            terms, offset = ",".join(part.values.values()), min(part.values)
            fields = {"I": "", "S": terms, "N": f"{part.label}.", "O": f"{offset},1"}
            lines += [f"%{key} A{number} {text}" for key, text in fields.items()]
        else:
            lines.append(part.text)
        lines += choose([[], [""]])
    return "\n".join(lines).encode()


def cell_of(part, number, choose):
    if not isinstance(part, Transcript):
        return {"cell_type": "markdown", "source": markdown_part(part, choose).splitlines(True)}
    *inputs, answer = part.lines
    output = {"output_type": "execute_result", "data": {"text/plain": [answer]}}
    source = "\n".join(line.removeprefix("gap> ") for line in inputs)
    return {"cell_type": "code", "execution_count": number, "source": source, "outputs": [output]}


def notebook(parts, choose):
    cells = [cell_of(part, number, choose) for number, part in enumerate(parts, 1)]
    metadata = {"kernelspec": {"name": "gap-4", "language": "gap"}}
    return json.dumps({"cells": cells, "metadata": metadata, "nbformat": 4}, indent=1).encode()


def pdf(*pages):
    """Write a PDF whose pages have these content streams, in Helvetica."""
    kids = " ".join(f"{3 + 2 * i} 0 R" for i in range(len(pages)))
    font = "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>>>>>"
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>"]
    for content in pages:
        page = f"/Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Resources{font}"
        objects.append(f"<<{page}/Contents {len(objects) + 2} 0 R>>")
        objects.append(f"<</Length {len(content)}>>\nstream\n{content}\nendstream")
    text, table = "%PDF-1.4\n", "0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{body}\nendobj\n"
    size = len(objects) + 1
    end = f"xref\n0 {size}\n{table}trailer\n<</Size {size}/Root 1 0 R>>\n"
    end += f"startxref\n{len(text)}\n%%EOF"
    return (text + end).encode()


def words(x, y, text):
    """Draw text, in which _n is a subscript and ^2 a superscript."""

    def shown(piece):
        return "({}) Tj".format(re.sub(r"[()\\]", r"\\\g<0>", piece))

    def script(piece):
        return f"/F 7 Tf {-2 if piece[0] == '_' else 4} Ts {shown(piece[1])} /F 10 Tf 0 Ts"

    pieces = enumerate(re.split("([_^].)", text))
    drawn = " ".join(script(piece) if index % 2 else shown(piece) for index, piece in pieces)
    return f"BT /F 10 Tf 0 Ts {x} {y} Td {drawn} ET\n"


def grid(x, y, table):
    cells = ((i, j, cell) for i, row in enumerate(table) for j, cell in enumerate(row))
    return "".join(words(x + 60 * j, y - 13 * i, cell) for i, j, cell in cells if cell)


def rows(x, y, *lines):
    return grid(x, y, [line.split("|") for line in lines])


PICTURE = "q 600 0 0 800 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q\n"


def printed(parts, choose):
    """Write a PDF. Garbage gets a page of its own, since it may spoil a whole content stream."""
    pages, y = [""], 740
    for part in parts:
        if isinstance(part, Garbage):
            pages, y = [*pages, part.text, ""], 740
            continue
        lines = [line.split("\t") for line in text_part(part, "\t").split("\n")]
        pages[-1] += grid(choose([50, 72]), y, lines)
        y -= 13 * len(lines) + choose([30, 45])
    return pdf(*filter(None, pages))


def zipped(files, links=()):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = (stat.S_IFLNK if name in links else stat.S_IFREG) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def tarred(files, links=()):
    with tarfile.open(fileobj=(stream := io.BytesIO()), mode="w") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name if name[0] == "/" else f"./{name}")
            data = content if isinstance(content, bytes) else content.encode()
            if name in links:
                member.type, member.linkname = tarfile.SYMTYPE, content
            else:
                member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return stream.getvalue()


def arxiv(files, links=()):
    return gzip.compress(tarred(files, links), mtime=0)


def bundle(parts, choose):
    """Write an archive in which each part is a chapter, or a file that lies beside the paper."""
    files, inputs = {}, []
    for number, part in enumerate(parts):
        beside = [name for name, form in FILES.items() if isinstance(part, (*form.holds, Garbage))]
        if form := FILES.get(choose([None, choose([x for x in beside if x != "pdf"])])):
            files[f"anc/{number}.{form.suffix}"] = form.write([part], choose)
        else:
            files[f"part{number}.tex"] = latex_part(part, choose)
            inputs.append(rf"\input{{part{number}}}")
    return choose([zipped, arxiv])({"main.tex": latex_file("\n\n".join(inputs)), **files})


NOISE = ("x", " ", "7", "1.5", "e(B_", "|", "=", "(", ")", "]", ",", "²", "�", "9" * 5000, "\n")
TEX_NOISE = (*NOISE, *r"{ } $ $$ & \\ # ^ _ \[ \undefined \fi \else \end{tabular} \verb".split())
TEX_NOISE += (r"\def\a{\a\a}\a ", r"\def\b#1;{}\b ", r"\input{absent}", r"\begin{center}", r"\frac")
MARKDOWN_NOISE = (*NOISE, "$", "$$", "`", "**", "~~", "[", "> " * 150, "- " * 150, "|--|", "{")
HTML_NOISE = (*NOISE, "<b>", "</table>", "<td>", "</div>", "&#x", "$", "<math>")
# Elements that stay open more than 512 deep are past the parser's limit, as is all that follows.
HTML_NOISE += ("<div>" * 80, "<div>" * 600 + "</div>" * 600)
PDF_NOISE = (PICTURE, "BT ", "ET ", "(", "Tj ", "7 ", "/G 9 Tf ", "<<", "Q ", "cm ", "/X Do ")
TEXT = (Sentence, Table, Transcript)

FILES = {
    "latex": Format("tex", TEXT, latex, TEX_NOISE),
    "markdown": Format("md", TEXT, markdown, MARKDOWN_NOISE),
    "html": Format("html", TEXT, html, HTML_NOISE),
    "text": Format("txt", TEXT, plain, NOISE),
    "notebook": Format("ipynb", TEXT, notebook, MARKDOWN_NOISE),
    "pdf": Format("pdf", TEXT, printed, PDF_NOISE),
    "gap": Format("tst", (Transcript,), plain, (*NOISE, "gap> ", '"', ";")),
    "csv": Format("csv", (Table,), delimited, (*NOISE, '"', ";", "\t")),
    "json": Format("jsonl", (Table,), json_lines, (*NOISE, '"', "{", "[")),
    "xlsx": Format("xlsx", (Table,), workbook, NOISE),
    "oeis": Format("seq", (Table,), entries, (*NOISE, "%C ", "%")),
}
FORMATS = FILES | {"archive": Format("zip", TEXT, bundle, TEX_NOISE)}
