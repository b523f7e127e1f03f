title: evoweight
author: the evoweight contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", _build, _results, data, dist, evoweight, tests, README.md]

execute:
  execute_notebooks: force
  timeout: 300
  raise_on_error: true
  stderr_output: error

parse:
  myst_enable_extensions: [dollarmath]

html:
  favicon: book/_static/favicon.svg
  extra_footer: >-
    An independent companion to arXiv:2511.06454. The paper's authors did not write it and have
    not endorsed it.

sphinx:
  recursive_update: true
  extra_extensions: [sphinx-mathjax-offline, sphinx.ext.autodoc, sphinx.ext.napoleon, sphinx.ext.viewcode]
  local_extensions:
    ew_downloads: book/_ext
    ew_lone_notebooks: book/_ext
    ew_numbering: book/_ext
    ew_own_run: book/_ext
    ew_own_table: book/_ext
    ew_paper_map: book/_ext
    ew_pdf: book/_ext
    ew_play: book/_ext
    ew_repository: book/_ext
    ew_theme: book/_ext
  config:
    autodoc_member_order: bysource
    autodoc_typehints: none
    copybutton_exclude: .linenos, .gp, .go # an example's prompts and outputs
    default_role: literal
    html_context: {default_mode: auto}
    html_css_files: [book.css, play.css]
    html_js_files: [book.js]
    html_static_path: [book/_static]
    html_theme_options:
      navbar_persistent: [] # else there are two search bars, and a dead menu button on phones
    myst_heading_anchors: 3
    napoleon_attr_annotations: false
    napoleon_use_ivar: true
    nb_code_prompt_hide: Hide the code
    nb_code_prompt_show: Show the code
    nb_merge_streams: true
    nb_render_markdown_format: myst
    numfig: false # numbers are written in the notebooks; see book/_ext/ew_numbering.py
    toc_object_entries_show_parents: hide
    togglebutton_open_on_print: false
