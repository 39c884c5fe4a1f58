private: [hidden-supplier]
steps:
  - shows: [0]
  - click: up
    shows: [10]
