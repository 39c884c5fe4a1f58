steps:
  - shows: [30]
  - click: birthday
    shows: [31]
