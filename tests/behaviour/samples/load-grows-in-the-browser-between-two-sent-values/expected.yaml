steps:
  - shows: [none]
  - click: show
    shows: [1-2-3]
