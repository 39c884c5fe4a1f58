steps:
  - shows: [0]
  - click: clear
    shows: [none]
