"""The functions that `import femhose` offers: files in, one study, files out. Internal."""
