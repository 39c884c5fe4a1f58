steps:
  - shows: [5]
  - click: hit
    shows: [6]
