steps:
  - shows: [Ann]
  - fill: Name
    with: Bo
    shows: [Bo]
