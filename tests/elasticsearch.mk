# The tests that need Elasticsearch's analysis module, on the copies inside SonarQube's zips.
# They download 1.8 GB, so `make test` leaves them out.
FULL_ELASTICSEARCH := 8.16.1 9.4.3

.PHONY: test-full-elasticsearch
test-full-elasticsearch: native plugins
	for version in $(FULL_ELASTICSEARCH); do \
		YALIN_TEST_FULL_RELEASE=elasticsearch-$$version $(BIN)/pytest -q -m engines \
			tests/elasticsearch/test_es_filter_chains.py \
			tests/elasticsearch/test_es_hosted.py \
			tests/elasticsearch/test_es_secured.py || exit 1; \
	done
