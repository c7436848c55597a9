"""The local page: `mechwright serve`. Needs the `page` extra."""
