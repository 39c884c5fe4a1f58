steps:
  - shows: [hello]
