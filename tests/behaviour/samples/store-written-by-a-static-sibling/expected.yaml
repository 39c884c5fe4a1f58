steps:
  - shows: [About]
