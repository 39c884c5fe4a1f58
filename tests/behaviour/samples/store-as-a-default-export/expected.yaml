steps:
  - shows: [12]
  - click: larger
    shows: [13]
