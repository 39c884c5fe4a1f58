warning: variable_not_reactive
steps:
  - shows: [0]
  - click: up
    shows: [0]
