static: true
steps:
  - shows: [LOW TIDE]
