steps:
  - shows: [1 of 1]
  - click: add
    shows: [1 of 2, 2 of 2]
