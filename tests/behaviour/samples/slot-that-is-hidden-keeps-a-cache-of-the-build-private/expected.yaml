steps:
  - shows: []
  - click: toggle
    shows: [LOUD]
private: [cache-key-]
