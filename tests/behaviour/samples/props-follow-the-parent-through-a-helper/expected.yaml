steps:
  - shows: [0.00]
  - click: up
    shows: [2.50]
