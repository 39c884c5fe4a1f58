static: true
steps:
  - shows: [Name]
