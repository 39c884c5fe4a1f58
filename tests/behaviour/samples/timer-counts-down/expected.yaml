steps:
  - shows: [0]
