steps:
  - shows: [Ann, Bo]
  - click: hide
    shows: ["?", "?"]
