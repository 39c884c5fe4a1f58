steps:
  - shows: [2]
  - click: double
    shows: [4]
