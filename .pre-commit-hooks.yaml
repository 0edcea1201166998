- id: diagram-monoids-check
  name: check the claims about diagram monoids
  description: Test the formulas and tables of a paper. Name its main file in args, or check the folder.
  entry: diagram-monoids check
  language: python
  # A chapter makes sense only with its main file, so the changed files are not what is checked.
  pass_filenames: false
  args: ["."]
  files: \.(tex|sty|cls|md|csv)$
