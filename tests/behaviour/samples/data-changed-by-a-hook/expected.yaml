steps:
  - shows: [browser]
