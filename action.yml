name: ifc-aac
description: Trace the loads in IFC models of AAC buildings and check their walls.
branding:
  icon: home
  color: gray-dark

inputs:
  paths:
    description: Models or folders of them, one on each line.
    default: .
  baseline:
    description: An earlier JSON report, or a folder of them. Only new or worse findings then fail the job.
    default: ""
  config:
    description: The configuration. By default, the ifc-aac.toml nearest to each model.
    default: ""
  standards:
    description: Standards, one on each line. By default, those of the configuration.
    default: ""
  fail-on:
    description: "The mildest finding that fails the job: fail, undetermined, warning or never."
    default: undetermined
  format:
    description: What to write besides the SARIF, JUnit and Markdown summaries.
    default: json,bcf,html
  lang:
    description: "The language of the reports: en, ru or uk."
    default: en
  out:
    description: The folder for the reports.
    default: reports
  artifact:
    description: The name under which the reports are uploaded. Leave it empty to upload nothing.
    default: ifc-aac-reports

outputs:
  exit-code:
    description: 0 if the gate passes, 1 if it does not, 2 if a file could not be used.
    value: ${{ steps.check.outputs.exit-code }}
  sarif:
    description: The path of the SARIF file of the whole run; empty if the run could not start.
    value: ${{ steps.check.outputs.sarif }}
  junit:
    description: The path of its JUnit file.
    value: ${{ steps.check.outputs.junit }}
  markdown:
    description: The path of its Markdown summary.
    value: ${{ steps.check.outputs.markdown }}

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v6
      with:
        python-version: "3.12"
        update-environment: false

    - id: install
      name: Install ifc-aac
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        "$PYTHON" -m venv "$RUNNER_TEMP/ifc-aac"
        scripts="$RUNNER_TEMP/ifc-aac/bin"
        [ -d "$scripts" ] || scripts="$RUNNER_TEMP/ifc-aac/Scripts"
        "$scripts/python" -m pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH"
        echo "command=$scripts/ifc-aac" >> "$GITHUB_OUTPUT"

    - id: check
      name: Check the models
      shell: bash
      env:
        PYTHONUTF8: "1"
        AAC_COMMAND: ${{ steps.install.outputs.command }}
        AAC_PATHS: ${{ inputs.paths }}
        AAC_BASELINE: ${{ inputs.baseline }}
        AAC_CONFIG: ${{ inputs.config }}
        AAC_STANDARDS: ${{ inputs.standards }}
        AAC_FAIL_ON: ${{ inputs.fail-on }}
        AAC_FORMAT: ${{ inputs.format }}
        AAC_LANG: ${{ inputs.lang }}
        AAC_OUT: ${{ inputs.out }}
      run: |
        if [[ -z "$AAC_OUT" || "$AAC_OUT" == *$'\n'* ]]; then
          echo "ifc-aac: the input out must be one path" >&2
          exit 2
        fi
        words=(--summary "--out=$AAC_OUT" "--format=sarif,junit,markdown,$AAC_FORMAT")
        words+=("--fail-on=$AAC_FAIL_ON" "--lang=$AAC_LANG")
        [ -z "$AAC_BASELINE" ] || words+=("--baseline=$AAC_BASELINE")
        [ -z "$AAC_CONFIG" ] || words+=("--config=$AAC_CONFIG")
        while read -r line; do [ -z "$line" ] || words+=("--standard=$line"); done <<< "$AAC_STANDARDS"
        words+=(--)
        while read -r line; do [ -z "$line" ] || words+=("$line"); done <<< "$AAC_PATHS"

        # An earlier run's summary must not be taken for this one's.
        rm -f -- "$AAC_OUT/summary.md"
        code=0
        "$AAC_COMMAND" check "${words[@]}" || code="$?"

        echo "exit-code=$code" >> "$GITHUB_OUTPUT"
        if [ -f "$AAC_OUT/summary.md" ]; then
          cat -- "$AAC_OUT/summary.md" >> "$GITHUB_STEP_SUMMARY"
          {
            echo "sarif=$AAC_OUT/summary.sarif"
            echo "junit=$AAC_OUT/summary.junit.xml"
            echo "markdown=$AAC_OUT/summary.md"
          } >> "$GITHUB_OUTPUT"
        fi
        exit "$code"

    - if: ${{ !cancelled() && inputs.artifact != '' && steps.check.outputs.markdown != '' }}
      uses: actions/upload-artifact@v4
      with:
        name: ${{ inputs.artifact }}
        path: ${{ inputs.out }}
