steps:
  - shows: [Ann, Bo]
  - click: remove
    shows: [Ann]
