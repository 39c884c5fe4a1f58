private: [hidden-token]
steps:
  - shows: []
  - click: open
    shows: [Ann]
