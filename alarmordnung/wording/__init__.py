"""Understanding a caller's German: words (lexicon), sentences (mentions), and what they fit (phrases)."""
