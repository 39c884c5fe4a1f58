static: true
steps:
  - shows: [a, b]
