"""Which of the paper's findings hold on our runs."""
