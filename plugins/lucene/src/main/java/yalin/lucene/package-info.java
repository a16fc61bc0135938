/**
 * The yalin analyzer for Lucene and Solr. The classes named {@code Yalin...} are the API. The rest
 * are a runtime that walks the model file by the steps of docs/contributing/model-format.md.
 */
package yalin.lucene;
