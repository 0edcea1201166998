"""Many diagrams at once, in NumPy. The tests hold all of this to spec/."""
