"""Fast exact counts. They use neither the formulas in `spec` nor brute force."""
