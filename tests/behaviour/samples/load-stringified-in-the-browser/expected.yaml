steps:
  - shows: [none]
  - click: show
    shows: ['{"x":1,"more":{"y":2}}']
