steps:
  - shows: [Ann]
  - click: edit
    shows: [Ann]
  - click: rename
    shows: [Bo]
