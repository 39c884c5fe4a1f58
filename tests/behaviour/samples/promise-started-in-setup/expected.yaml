steps:
  - shows: [Ann]
