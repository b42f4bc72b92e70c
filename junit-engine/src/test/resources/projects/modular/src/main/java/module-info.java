module tally {}
