steps:
  - shows: [-1]
  - click: b
    shows: [1]
