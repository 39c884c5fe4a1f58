static: true
steps:
  - shows: ["Tags: a,b", 2]
