steps:
  - shows: [Ann]
  - click: up
    shows: [Bo]
