private: [hidden-hash]
steps:
  - shows: []
  - click: open
    shows: [Ann]
