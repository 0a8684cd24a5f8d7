"""What the questions share: sending symbols to cells, and counting the wrong bits."""
