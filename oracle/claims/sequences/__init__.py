"""B-files, lists of terms and entries of the OEIS to assertions."""
