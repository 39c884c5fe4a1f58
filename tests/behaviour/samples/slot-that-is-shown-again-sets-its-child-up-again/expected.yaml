steps:
  - shows: []
  - click: toggle
    shows: [1]
  - click: toggle
    shows: []
  - click: toggle
    shows: [2]
