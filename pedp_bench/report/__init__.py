"""From stored runs to tables, plots and a page. It knows records, never solvers."""
