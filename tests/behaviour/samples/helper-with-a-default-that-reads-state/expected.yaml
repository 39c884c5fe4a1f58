steps:
  - shows: [2kg]
  - click: switch
    shows: [2lb]
