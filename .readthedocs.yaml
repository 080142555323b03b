version: 2
build:
  os: ubuntu-24.04
  tools:
    python: "3.12"
  commands:
    - pip install -r docs/site/requirements.txt
    - PYTHON=python tools/build-site "$READTHEDOCS_OUTPUT/html"
