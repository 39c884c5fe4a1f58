static: true
steps:
  - shows: [5 NOK]
