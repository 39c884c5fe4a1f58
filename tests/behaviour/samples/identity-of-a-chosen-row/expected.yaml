steps:
  - shows: [false, false]
  - click: M
    shows: [false, true]
