steps:
  - shows: [3]
  - click: louder
    shows: [7]
