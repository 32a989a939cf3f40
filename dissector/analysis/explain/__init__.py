"""Every bit of one block or field, and why it doesn't decode."""
