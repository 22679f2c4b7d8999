name: sparql-tidy review
description: Says what a pull request does to the meaning of each SPARQL query, in one comment and in the job summary.
inputs:
  program:
    description: The path of sparql-tidy, or its name if it is on the path.
    default: sparql-tidy
  fail-on:
    description: What fails the job; change, hint, info, warning, error or never.
    default: never
  paths:
    description: The files and folders to review, one a line.
    default: .
  arguments:
    description: More options of `sparql-tidy review`, quoted as in a shell.
    default: ''
  base:
    description: The old side; by default the base of the pull request, or the commit before a push.
    default: ''
  head:
    description: The new side; by default the head of the pull request, or else the files as they are.
    default: ''
  comment:
    description: Whether to comment on the pull request; true or false.
    default: 'true'
  key:
    description: Tells the comments apart if the action runs more than once for a pull request.
    default: review
  token:
    description: The token that writes the comment.
    default: ${{ github.token }}
  author:
    description: The login that the token writes as. Only the token of a GitHub App needs it.
    default: ''
runs:
  using: composite
  steps:
    # Inputs go through the environment, so that no shell reads them.
    - shell: bash
      run: python3 -I "$GITHUB_ACTION_PATH/review.py"
      env:
        INPUT_PROGRAM: ${{ inputs.program }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_ARGUMENTS: ${{ inputs.arguments }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_HEAD: ${{ inputs.head }}
        INPUT_COMMENT: ${{ inputs.comment }}
        INPUT_KEY: ${{ inputs.key }}
        INPUT_TOKEN: ${{ inputs.token }}
        INPUT_AUTHOR: ${{ inputs.author }}
