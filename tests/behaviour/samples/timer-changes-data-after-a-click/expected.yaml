steps:
  - shows: [idle]
  - click: save
    shows: [saved]
