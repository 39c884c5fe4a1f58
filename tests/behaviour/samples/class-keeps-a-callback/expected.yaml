steps:
  - shows: [false]
  - click: up
    shows: [true]
