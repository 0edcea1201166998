site_name: diagram-monoids
site_dir: build/site
strict: true
theme: {name: readthedocs, highlightjs: false}
hooks: [scripts/site_pages.py]
validation: {omitted_files: warn, unrecognized_links: warn, anchors: warn}
markdown_extensions: [tables, fenced_code]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [!ENV PACKAGE_TREE]
          options:
            extensions: [scripts/site_pages.py:Examples]
            docstring_style: null
            filters: ["!^_"]
            heading_level: 3
            members_order: source
            show_root_heading: true
            show_root_full_path: false
            show_source: false
nav:
  - index.md
  - Diagrams and monoids:
      [diagrams.md, category.md, families.md, pictures.md, arrays.md, counting.md, planar.md]
  - Checking claims: [checking.md, formulas.md, sources.md, errors.md]
  - Testing a library: [conformance.md, protocol.md, strategies.md, peers.md]
  - The paper: [statements.md, proofs.md]
  - Reference: [api.md, benchmarks.md, contributing.md]
