private: [hidden-key]
steps:
  - shows: [10]
  - click: up
    shows: [11]
