# `make docs` builds the manual into build/site, which can be read from disk with no network.
site_name: crn-adm
site_description: Compile and simulate cells that read several bits at once with one kind of receptor
site_dir: build/site
strict: true

nav:
  - Start:
      - index.md
      - start/install.md
      - start/first-result.md
      - start/the-idea.md
      - start/bundled-models.md
      - Tutorial notebook: tutorial.ipynb
  - How to:
      - Design a cell:
          - how-to/write-a-model.md
          - how-to/choose-ligands.md
          - how-to/choose-a-detector.md
          - how-to/use-slower-chemistry.md
      - Find its error rate:
          - how-to/predict-errors.md
          - how-to/measure-an-error-rate.md
          - how-to/test-an-imperfect-world.md
          - how-to/simulate-a-population.md
      - Send a stream:
          - how-to/send-a-message.md
          - how-to/build-a-continuous-cell.md
          - how-to/calibrate-with-pilots.md
      - Model the diffusion:
          - how-to/change-the-geometry.md
          - how-to/use-a-measured-pulse.md
          - how-to/check-with-particles.md
      - Run a study:
          - how-to/sweep.md
          - how-to/reproduce-the-paper.md
          - how-to/find-the-highest-data-rate.md
          - how-to/compare-with-alternatives.md
      - Add your own:
          - how-to/use-python.md
          - how-to/add-a-reporter-gene.md
          - how-to/use-your-own-detector.md
          - how-to/simulate-any-network.md
          - how-to/run-an-sbml-model.md
      - Share the work:
          - how-to/share-with-a-lab.md
          - how-to/repeat-a-result.md
  - How it works:
      - The chemistry:
          - how-it-works/proofreading.md
          - how-it-works/deciding.md
          - how-it-works/detectors.md
      - The kinds of cell:
          - how-it-works/single-symbol-cell.md
          - how-it-works/clocked-cell.md
          - how-it-works/learning-cell.md
          - how-it-works/continuous-cell.md
      - The signal:
          - how-it-works/diffusion.md
          - how-it-works/choosing-ligands.md
          - how-it-works/more-levels.md
          - how-it-works/specific-receptors.md
      - The error rates:
          - how-it-works/theory.md
          - how-it-works/predictions.md
          - how-it-works/engines.md
          - how-it-works/confidence-intervals.md
      - how-it-works/glossary.md
  - Reference:
      - reference/keys.md
      - reference/commands.md
      - reference/json.md
      - reference/python.md
      - reference/typing-values.md
      - reference/tables.md
      - reference/reactions.md
      - reference/sbml.md
      - reference/files.md
      - reference/architecture.md
  - Results: results.md

theme:
  name: material
  font: false # the reader's own fonts, so that nothing is fetched
  icon:
    logo: material/molecule
  palette:
    primary: blue grey
    accent: deep orange
  features:
    - content.code.copy
    - navigation.footer
    - navigation.sections
    - navigation.tabs
    - search.highlight
extra_css: [site/style.css]
extra:
  generator: false
  homepage: index.html # from disk, a link to the folder would only list its files
  run_notebooks: !ENV [RUN_NOTEBOOKS, false]

exclude_docs: |
  *.py
  *.dot
  __pycache__/

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - toc:
      permalink: true
      toc_depth: 3
      # The same anchors as on GitHub
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}
  - pymdownx.arithmatex:
      generic: true
      inline_syntax: [dollar]
      block_syntax: [dollar]
  - pymdownx.highlight
  - pymdownx.superfences

plugins:
  - search
  - offline
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_section_style: list # tables are too wide for a phone
            docstring_options: {returns_multiple_items: false}
            heading_level: 4
            separate_signature: true
            show_bases: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false

hooks:
  - docs/site/mathematics.py
  - docs/site/notebooks.py
  - docs/site/offline_search.py
  - docs/site/source_links.py
  - docs/site/small_screens.py
