steps:
  - shows: [9]
  - click: louder
    shows: [10]
