static: true
steps:
  - shows: [low-tide]
