# Add to .pre-commit-config.yaml. In repo and rev, name the repository and commit of ifc-aac.
repos:
  - repo: https://HOST/OWNER/ifc-aac
    rev: REF
    hooks:
      - id: ifc-aac
        args: [--baseline=baseline]
