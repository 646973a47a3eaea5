site_name: Semantics
theme:
  name: mkdocs
  # The theme would fetch its highlighter from another host.
  highlightjs: false
extra_javascript:
  - petitpas/petitpas-inline.js
