steps:
  - shows: []
  - click: toggle
    shows: [low tide]
  - click: toggle
    shows: []
