steps:
  - shows: [2]
  - click: clear
    shows: [0]
