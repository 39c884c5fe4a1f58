steps:
  - shows: []
  - click: open
    shows: [6]
