static: true
steps:
  - shows: [go]
