steps:
  - shows: [done]
