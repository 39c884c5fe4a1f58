steps:
  - shows: [none]
  - click: count
    shows: [none]
  - click: count
    shows: [2 clicks]
