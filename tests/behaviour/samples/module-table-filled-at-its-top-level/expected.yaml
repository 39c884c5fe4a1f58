steps:
  - shows: [1]
  - click: larger
    shows: [1000]
