steps:
  - shows: [given, passed, none]
  - click: first
    shows: [given, full, passed, none]
  - click: second
    shows: [given, full, passed, full, none]
  - click: third
    shows: [given, full, passed, full, none, empty]
