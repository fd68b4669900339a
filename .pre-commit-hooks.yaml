- id: ifc-aac
  name: ifc-aac
  description: Trace the loads in the IFC models of a commit and check their walls.
  language: python
  entry: ifc-aac check --format=none --allow-empty
  files: (?i)\.ifc(zip)?$
  exclude: (?i)\.checked\.ifc$
  # It runs the models in parallel itself, and must see the files of one building together.
  require_serial: true
