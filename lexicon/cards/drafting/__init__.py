"""From cards to entries: what they propose, storing a whole box of drafts, and offering the cards that come later."""
