"""From a template and a result to HTML and PDF. docs/templates.md describes the notation."""
