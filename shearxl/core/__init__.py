"""What everything else is built on: arithmetic for one beam or many, units, root finding and statuses."""
