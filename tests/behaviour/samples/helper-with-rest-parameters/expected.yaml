steps:
  - shows: [3]
  - click: clear
    shows: [0]
