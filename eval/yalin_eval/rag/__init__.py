"""Scores RAG stacks with and without yalin: python -m yalin_eval.rag DATASET..."""
