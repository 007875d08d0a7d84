"""The import assistant, for workbooks that Cardumen has never seen."""
