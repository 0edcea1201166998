"""The baseline for e(P_n): quadratic recurrences on Python integers."""

import sys


def binomial_rows(last):
    row = [1]
    for _ in range(last + 1):
        yield row
        row = [a + b for a, b in zip([0, *row], [*row, 0], strict=True)]


def idempotents(last):
    """Solve F A = G and F C1 = H - G A term by term, and then use Theorem 7."""
    rows, bell = list(binomial_rows(last)), [1]
    for row in rows:
        bell.append(sum(c * b for c, b in zip(row, bell, strict=True)))
    marked = [bell[n + 1] - bell[n] for n in range(last + 1)]
    f = [b * b for b in bell]
    g = [b * m for b, m in zip(bell, marked, strict=False)]
    a, c0, c1, e = [0], [0], [0], [1]
    for n in range(1, last + 1):
        inner, row, below = range(1, n), rows[n], rows[n - 1]
        a.append(g[n] - sum(row[k] * a[k] * f[n - k] for k in inner))
        c0.append(f[n] - sum(below[k - 1] * c0[k] * f[n - k] for k in inner))
        c1.append(
            marked[n] ** 2 - sum(row[k] * (c1[k] * f[n - k] + a[k] * g[n - k]) for k in inner)
        )
        e.append(sum(below[k - 1] * (c0[k] + c1[k]) * e[n - k] for k in range(1, n + 1)))
    return e[last]


if __name__ == "__main__":
    print(idempotents(int(sys.argv[1])))
