steps:
  - shows: [a, b]
