# Add to .gitlab-ci.yml. In AAC_SOURCE, name the repository and commit of ifc-aac.
ifc-aac:
  stage: test
  image: python:3.12
  variables:
    AAC_SOURCE: git+https://HOST/OWNER/ifc-aac.git@REF
    AAC_MODELS: models
    AAC_BASELINE: baseline
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  before_script:
    - python -m pip install --quiet -- "$AAC_SOURCE"
  script:
    - ifc-aac check --summary --format=json,bcf,html,junit,gitlab,markdown "--baseline=$AAC_BASELINE" -- "$AAC_MODELS"
  artifacts:
    when: always
    paths: [reports]
    reports:
      junit: reports/summary.junit.xml
      codequality: reports/summary.gitlab.json
