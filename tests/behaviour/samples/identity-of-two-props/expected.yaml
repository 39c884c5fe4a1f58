steps:
  - shows: [none]
  - click: find
    shows: [1]
