"""From a request to a plan, and from the plan to stored runs."""
