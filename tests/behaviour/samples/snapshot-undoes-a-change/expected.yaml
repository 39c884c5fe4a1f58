steps:
  - shows: [Ann]
  - click: edit
    shows: [Bo]
  - click: undo
    shows: [Ann]
