steps:
  - shows: [3, 1, 2]
  - click: sort
    shows: [1, 2, 3]
