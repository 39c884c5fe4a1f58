private: [for-editors-only]
steps:
  - shows: []
  - click: open
    shows: [news]
