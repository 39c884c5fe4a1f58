steps:
  - shows: [offline]
