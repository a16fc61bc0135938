"""Runs the command line as `python -m yalin`."""

from yalin.cli import main

if __name__ == "__main__":
    main(prog_name="yalin")
