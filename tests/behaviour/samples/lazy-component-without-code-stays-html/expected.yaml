static: true
steps:
  - shows: [a]
