steps:
  - shows: [false]
  - click: open
    shows: [true]
