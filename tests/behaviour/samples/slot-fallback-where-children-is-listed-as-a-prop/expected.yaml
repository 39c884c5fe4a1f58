steps:
  - shows: [given, passed, none]
