name: book

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  REPOSITORY_URL: ${{ github.server_url }}/${{ github.repository }}

# Each runner is named by its version, because "latest" changes without a commit of ours.
jobs:
  site:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: bash .ci/run site
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: check
          path: _results
      - uses: actions/upload-pages-artifact@v5
        with:
          name: site-alone
          path: _build/html

  # This builds the same site once more, with the PDF and the links to it.
  pdf:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: bash .ci/run pdf
        timeout-minutes: 30
      - uses: actions/upload-pages-artifact@v5
        with:
          name: site-with-pdf
          path: _build/html

  newest-python:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.x"
          check-latest: true
      - run: make lint book test

  # The manual's lines for a machine without make. Nothing waits for these jobs.
  other-systems:
    strategy:
      fail-fast: false
      matrix:
        include:
          - runner: windows-2025
            bin: .venv/Scripts
          - runner: macos-15
            bin: .venv/bin
    runs-on: ${{ matrix.runner }}
    env:
      PYTHONUTF8: "1"
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: python -m venv .venv
      - run: ${{ matrix.bin }}/pip install -r requirements.txt -e .
      - run: ${{ matrix.bin }}/jupyter-book build . -W -n --keep-going
      - if: ${{ !cancelled() }}
        run: ${{ matrix.bin }}/pytest book --verdict -n 2
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: check-on-${{ matrix.runner }}
          path: _results

  # Without the status function, a failed PDF would skip this job.
  deploy:
    needs: [site, pdf]
    if: ${{ !cancelled() && needs.site.result == 'success' && github.ref == 'refs/heads/main' }}
    runs-on: ubuntu-24.04
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
        with:
          artifact_name: ${{ needs.pdf.result == 'success' && 'site-with-pdf' || 'site-alone' }}
