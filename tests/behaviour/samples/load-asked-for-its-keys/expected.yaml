steps:
  - shows: [true 0]
  - click: other
    shows: [false -1]
