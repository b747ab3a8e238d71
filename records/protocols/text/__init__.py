"""Text as a reader takes it: lines, sentences, word stems, figures, units and answers."""
