steps:
  - shows: [Sale]
