static: true
steps:
  - shows: ["1,234.5 2020-02-01"]
