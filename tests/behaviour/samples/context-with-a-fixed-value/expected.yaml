steps:
  - shows: [0 NOK]
  - click: up
    shows: [1 NOK]
