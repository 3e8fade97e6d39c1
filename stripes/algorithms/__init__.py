"""The optimisers, one a file, all ask/tell."""
