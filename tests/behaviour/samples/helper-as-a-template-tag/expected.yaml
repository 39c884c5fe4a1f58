steps:
  - shows: [Hi ANN]
  - click: rename
    shows: [Hi BO]
