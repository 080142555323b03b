name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    container: debian:12
    steps:
      - name: Install what the actions need
        run: apt-get update && apt-get install -y --no-install-recommends bzip2 ca-certificates curl git libicu72
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # The version comes from the tags.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: tools/check-tag "$GITHUB_REF_NAME"
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - uses: mamba-org/setup-micromamba@v3
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: tests/run --all
      - run: tools/release artifacts/downloads
      - run: tools/try-downloads artifacts/downloads
      - uses: actions/upload-artifact@v6
        with:
          name: downloads
          path: artifacts/downloads

  attach:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: downloads
      - run: gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
      - run: gh release upload "$GITHUB_REF_NAME" ./* --clobber
