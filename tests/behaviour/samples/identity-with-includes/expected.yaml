steps:
  - shows: [true]
  - click: other
    shows: [false]
