steps:
  - shows: [Oslo]
  - click: move
    shows: [Rome]
