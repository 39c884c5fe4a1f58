static: true
steps:
  - shows: [4]
