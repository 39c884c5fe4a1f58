steps:
  - shows: [1]
  - click: change
    shows: [1]
  - click: up
    shows: [2]
