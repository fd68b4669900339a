# Save as .github/workflows/ifc-aac.yml. In place of OWNER/ifc-aac@REF, name the repository and commit of ifc-aac.
name: Masonry
on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      security-events: write
    steps:
      - uses: actions/checkout@v5
        with:
          lfs: true
          persist-credentials: false

      - id: aac
        uses: OWNER/ifc-aac@REF
        with:
          paths: models
          baseline: baseline

      # Leave this step out if the repository has no code scanning.
      - if: ${{ !cancelled() && steps.aac.outputs.sarif != '' }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: ${{ steps.aac.outputs.sarif }}
          category: ifc-aac
