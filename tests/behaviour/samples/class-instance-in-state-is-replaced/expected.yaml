steps:
  - shows: [1.50]
  - click: add
    shows: [1.75]
