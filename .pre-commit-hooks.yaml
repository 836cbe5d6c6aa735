- id: inikeep-check
  name: inikeep check
  description: Reports what the reader of an INI-family file would refuse.
  entry: inikeep check
  language: node
  files: '(\.(ini|cfg)|(^|/)\.(flake8|coveragerc|pylintrc))$'
- id: inikeep-fmt
  name: inikeep fmt
  description: Gives every line of an INI-family file the same look, and changes no value.
  entry: inikeep fmt
  language: node
  files: '(\.(ini|cfg)|(^|/)\.(flake8|coveragerc|pylintrc))$'
