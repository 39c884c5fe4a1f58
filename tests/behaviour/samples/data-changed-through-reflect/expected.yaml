steps:
  - shows: [Ann]
  - click: rename
    shows: [Bo]
