steps:
  - shows: [guest]
  - click: enter
    shows: [Ann]
