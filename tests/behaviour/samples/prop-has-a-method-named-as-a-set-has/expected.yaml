steps:
  - shows: [5]
