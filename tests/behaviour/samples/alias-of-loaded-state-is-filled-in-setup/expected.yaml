steps:
  - shows: [2]
  - click: add
    shows: [3]
