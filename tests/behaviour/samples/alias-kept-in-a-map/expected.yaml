steps:
  - shows: [5]
  - click: up
    shows: [10]
