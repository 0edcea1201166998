"""What the specification rests on, but is no part of the paper: tuned code, and checks on input."""
