steps:
  - shows: [1]
  - click: add
    shows: [2]
