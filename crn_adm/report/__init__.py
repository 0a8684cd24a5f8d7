"""Tables, plots and pages. No logic lives here."""
