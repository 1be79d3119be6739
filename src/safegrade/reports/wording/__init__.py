"""The wording of reports and forms."""
