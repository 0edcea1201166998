# Copy this to .github/workflows/ in the repository of a paper. Change OWNER and paper.tex.
name: Check the paper
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install "git+https://github.com/OWNER/diagram-monoids"
      - run: diagram-monoids check paper.tex --github
