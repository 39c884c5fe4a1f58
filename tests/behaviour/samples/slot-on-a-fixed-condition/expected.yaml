static: true
steps:
  - shows: [Io, none, none]
