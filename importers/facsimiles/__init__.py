"""Reading page images with their structure: METS, IIIF, or a folder."""
