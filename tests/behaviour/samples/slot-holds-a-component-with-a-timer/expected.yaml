steps:
  - shows: [late]
