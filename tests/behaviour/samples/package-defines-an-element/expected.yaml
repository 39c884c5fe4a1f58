steps:
  - shows: [upgraded]
