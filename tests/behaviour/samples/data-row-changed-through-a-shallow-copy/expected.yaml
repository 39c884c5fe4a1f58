steps:
  - shows: ["4,8"]
  - click: discount
    shows: ["4,4"]
