steps:
  - shows: [4]
  - click: more
    shows: [8]
