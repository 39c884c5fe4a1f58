steps:
  - shows: [10]
  - click: up
    shows: [15]
