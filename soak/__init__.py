"""Long runs that CI has no time for. docs/robustness.md says what they prove."""
