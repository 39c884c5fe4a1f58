steps:
  - shows: [3]
  - click: add
    shows: [7]
