steps:
  - shows: [Ann 30]
  - click: swap
    shows: [Bo 4]
