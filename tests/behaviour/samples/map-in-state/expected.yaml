steps:
  - shows: ["tea,1"]
  - click: add
    shows: ["tea,1;jam,2"]
  - click: sell
    shows: ["jam,2"]
