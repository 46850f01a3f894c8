"""A caller's German: words (lexicon), sentences (mentions), one phrase (heard), all keywords (phrases)."""
