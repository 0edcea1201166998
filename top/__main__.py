"""Run the command line as `python -m diagram_monoids`."""

from .oracle.cli import main

if __name__ == "__main__":
    main(prog_name="diagram-monoids")
