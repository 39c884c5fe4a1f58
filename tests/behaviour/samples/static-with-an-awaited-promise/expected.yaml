static: true
steps:
  - shows: ["A,B"]
