"""Reports as files: workbooks, pictures and pages."""
