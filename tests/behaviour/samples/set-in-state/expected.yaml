steps:
  - shows: [false]
  - click: toggle
    shows: [true]
  - click: toggle
    shows: [false]
