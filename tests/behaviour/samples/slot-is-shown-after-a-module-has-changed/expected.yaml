steps:
  - shows: []
  - click: add
    shows: []
  - click: toggle
    shows: [2]
