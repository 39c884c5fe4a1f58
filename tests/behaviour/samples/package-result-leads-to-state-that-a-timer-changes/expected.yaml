steps:
  - shows: [9]
