import os

# These need an environment of their own: make test-rag.
collect_ignore = ["stacks"]

# No test reports to a stack's makers.
os.environ.update(HAYSTACK_TELEMETRY_ENABLED="False", LANGSMITH_TRACING="false")
