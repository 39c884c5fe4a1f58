steps:
  - shows: [none]
  - click: add
    shows: [2]
