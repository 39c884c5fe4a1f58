private: [hidden-key]
steps:
  - shows: [none]
  - click: show
    shows: [Hello]
