"""Run the command line as `python -m diagram_monoids.oracle`."""

from .cli import main

if __name__ == "__main__":
    main(prog_name="diagram-monoids")
