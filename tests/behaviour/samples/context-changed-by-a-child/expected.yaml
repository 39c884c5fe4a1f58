steps:
  - shows: [0]
  - click: hit
    shows: [1]
