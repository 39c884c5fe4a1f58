steps:
  - shows: [2020 none false]
  - click: up
    shows: [2021 tea true]
