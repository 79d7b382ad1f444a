"""The search for what to provide: links, a fibre class, or the value of one input that just carries the load."""
